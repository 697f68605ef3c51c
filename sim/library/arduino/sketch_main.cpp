// The test that segdrv_add_sketch_test() gives a sketch: PROGRAM PART GLASS [+NAME=PIN...]
// TIME=TEXT...
#include <cstdlib>
#include <iostream>
#include <span>

#include "segdrv/arduino.hpp"
#include "sim/base/input_error.hpp"
#include "sim/base/numbers.hpp"
#include "sim/base/text.hpp"
#include "sim/sources/script/statement.hpp"

void setup();
void loop();

// Nothing calls this. The linker is told to look for it, so that a sketch with a main() of its own
// fails to link, and does not pass without a test.
extern "C" void segdrv_sketch_test() {}

namespace segdrv::arduino {
namespace {

struct Sight {
  std::string argument;
  std::chrono::nanoseconds time;
  std::string text;
};

// A time is spelled as in a script's `wait`.
Sight parse_sight(const std::string& argument) {
  const std::size_t equals = argument.find('=');
  const std::string complaint = quote(argument) + " is not TIME=TEXT, such as 500ms=12:34";
  if (equals == argument.npos) throw InputError(complaint);
  const Time time = script::parse_time(argument.substr(0, equals), complaint);
  return {argument, std::chrono::nanoseconds(time / kNanosecond), argument.substr(equals + 1)};
}

std::vector<Sight> parse_sights(std::span<char*> arguments) {
  std::vector<Sight> sights;
  for (const char* argument : arguments) {
    Sight sight = parse_sight(argument);
    if (!sights.empty() && sight.time <= sights.back().time) {
      throw InputError(quote(argument) + " is not later than the expectation before it");
    }
    sights.push_back(std::move(sight));
  }
  return sights;
}

// "+cs=13" or "+data=A0"
void connect(Board& board, const Display& lcd, std::string_view argument) {
  constexpr int kFirstAnalogPin = 14;
  const std::string wire = to_lower(argument.substr(1));
  const std::size_t equals = std::min(wire.find('='), wire.size());
  const bool is_analog = wire.compare(equals, 2, "=a") == 0;
  const auto number =
      parse_whole<int>(wire.substr(std::min(equals + (is_analog ? 2 : 1), wire.size())));
  if (!number || *number < 0 || *number > (is_analog ? 7 : UINT8_MAX)) {
    throw InputError("PINS: " + quote(argument.substr(1)) + " is not NAME=PIN, such as data=7");
  }
  std::vector<std::string> names;
  for (int pin = SEGDRV_SCL; pin <= SEGDRV_IRQ; ++pin) {
    const std::string name = to_lower(lcd.pin_name(static_cast<segdrv_pin>(pin)));
    if (name.empty()) continue;
    if (name == wire.substr(0, equals)) {
      return board.connect(static_cast<segdrv_pin>(pin),
                           static_cast<std::uint8_t>(*number + (is_analog ? kFirstAnalogPin : 0)));
    }
    names.push_back(name);
  }
  throw InputError("PINS: the part has no pin " + quote(wire.substr(0, equals)) + "; use one of " +
                   join(names));
}

bool has_verdict = false;

// On an Uno, exit(0) halts the sketch. Here it would end the test as a pass.
void fail_if_sketch_exits() {
  if (has_verdict) return;
  std::cerr << "segdrv: the sketch called exit() before its glass was checked\n";
  std::_Exit(1);
}

bool passes(Display& lcd, std::span<char*> wires, const std::vector<Sight>& sights) {
  Board board(lcd);
  for (const char* wire : wires) connect(board, lcd, wire);
  board.be_punctual();
  const std::chrono::nanoseconds began = lcd.time();
  board.run_setup(setup, sights.front().time);
  std::chrono::nanoseconds looked_until{};
  for (const Sight& sight : sights) {
    // The sketch would not have run since, so this would judge the last picture again.
    if (sight.time < looked_until) {
      throw InputError(quote(sight.argument) + " is too soon: the look before it lasts until " +
                       format_time(looked_until.count() * kNanosecond));
    }
    board.run(loop, began + sight.time - lcd.time());
    std::cout << board.take_serial_output() << std::flush;
    if (!lcd.expect_text(sight.text)) {
      std::cerr << "segdrv: the expectation that failed is " << quote(sight.argument) << '\n';
      return false;
    }
    looked_until = lcd.time() - began;
  }
  const std::vector<Display::Warning> warnings = lcd.warnings();
  for (const Display::Warning& warning : warnings) {
    std::cerr << "warning " << warning.code << ": " << warning.message << '\n';
  }
  return warnings.empty();
}

int status_of_test(std::span<char*> arguments) try {
  std::size_t first_sight = 3;
  while (first_sight < arguments.size() && arguments[first_sight][0] == '+') ++first_sight;
  if (first_sight >= arguments.size()) throw InputError("give PART GLASS TIME=TEXT...");
  const std::vector<Sight> sights = parse_sights(arguments.subspan(first_sight));
  Display lcd(arguments[1], arguments[2]);
  return passes(lcd, arguments.subspan(3, first_sight - 3), sights) ? 0 : 1;
} catch (const std::exception& error) {
  std::cerr << "segdrv: " << error.what() << '\n';
  return 2;
}

}  // namespace
}  // namespace segdrv::arduino

int main(int count, char** arguments) {
  std::atexit(segdrv::arduino::fail_if_sketch_exits);
  const int status = segdrv::arduino::status_of_test({arguments, arguments + count});
  segdrv::arduino::has_verdict = true;
  return status;
}
