#include "tests/families/rohm/behaviour/part_run.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <numeric>
#include <sstream>
#include <stdexcept>

#include "sim/base/text.hpp"
#include "sim/families/rtl_core.hpp"
#include "sim/session/script_player.hpp"

namespace segdrv::behaviour {
namespace {

struct Word {
  std::string_view name;
  std::string_view one_byte;
  std::string_view two_byte;
};

constexpr std::array<Word, 14> kWords{{
    {"RESET", "ea", "92"},
    {"ON", "c8", "81 0c"},  // With line inversion, as long as nothing else was chosen.
    {"OFF", "c0", "81 04"},
    {"ON_BY_LINE", "a2 c8", "81 0c"},
    {"ON_BY_FRAME", "a6 c8", "81 08"},
    {"ALL_ON", "fe", "91"},
    {"ALL_OFF", "fd", "90"},
    {"NORMAL", "fc", "93"},
    {"HIGH_POWER", "a3", "81 03"},
    {"HALF_SLOT", "64", "80"},  // Its ticks at the rate that reset chooses.
    // Display data follows each of these.
    {"TO_00", "00", "83 00 a0"},
    {"TO_04", "04", "83 04 a0"},
    {"TO_05", "05", "83 05 a0"},
    {"DATA", "7c", "a0"},
}};

std::string_view spell(const Part& part, std::string_view word) {
  if (word == "send") return i2c_parts(part) ? "i2c 7c" : "spi";
  for (const Word& each : kWords) {
    if (each.name == word) return one_byte_parts(part) ? each.one_byte : each.two_byte;
  }
  return word;
}

std::string output_value(const Outputs& pins, const std::string& key) {
  if (key == "com")
    return fmt::format("{}{}{}{}", pins.com[0], pins.com[1], pins.com[2], pins.com[3]);
  if (key.starts_with("com")) return std::to_string(pins.com.at(std::stoi(key.substr(3))));
  if (key.starts_with("seg")) return std::to_string(pins.seg.at(std::stoi(key.substr(3))));
  if (key == "highest_seg") return std::to_string(std::ranges::max(pins.seg));
  if (key == "frame") return pins.frame ? "1" : "0";
  if (key == "pull") return pins.sda_pull ? "1" : "0";
  if (key == "leds") return fmt::format("{:04b}", pins.leds);
  if (key == "power") return std::string(to_string(static_cast<Power>(pins.power)));
  throw std::invalid_argument("a run has no value called " + key);
}

}  // namespace

PartRun::PartRun(const Part& part, EngineOptions engine, std::optional<Glass> glass)
    : session_(rohm::spec_of(part), {.engine = engine, .glass = std::move(glass)},
               engine.kind == EngineKind::Golden ? nullptr : make_rtl_core(rohm::spec_of(part))) {
  session_.add_listener(*this);
  session_.bus().add_observer(*this);
}

void PartRun::play(const std::string& script) {
  std::istringstream lines(script);
  int number = 0;
  for (std::string line; std::getline(lines, line); ++number) {
    INFO("script line +" << number << ": " << line);
    play_line(line.substr(0, line.find('#')));
  }
}

void PartRun::play_line(const std::string& line) {
  std::vector<std::string> words;
  std::istringstream stream(line);
  for (std::string word; stream >> word;) words.emplace_back(spell(part(), word));
  if (words.empty()) return;

  if (words[0] == "check") {
    for (std::size_t i = 1; i < words.size(); ++i) check(words[i]);
  } else if (words[0] == "ticks") {
    ticks(std::stoi(words.at(1)));
  } else if (words[0] == "scan") {
    scan(std::stoi(words.at(1)), std::stoi(words.at(2)));
  } else if (words[0] == "wave") {
    std::string levels;
    for (const Outputs& pins : scanned_) levels += output_value(pins, words.at(1));
    CHECK(levels == std::accumulate(words.begin() + 2, words.end(), std::string()));
  } else {
    play_script(InputFile::from_memory("test.seg", join(words, " ")), session_);
  }
}

void PartRun::check(const std::string& assignment) {
  const std::string key = assignment.substr(0, assignment.find('='));
  CHECK(key + "=" + value_of(key) == assignment);
}

void PartRun::scan(int half_slots, Cycle ticks_each) {
  scanned_.clear();
  for (int half_slot = 0; half_slot < half_slots; ++half_slot) {
    ticks(1);
    scanned_.push_back(rohm::outputs_of(engine().outputs()));
    const std::size_t changes = pin_changes.size();
    ticks(ticks_each - 1);
    if (pin_changes.size() != changes) FAIL("a pin changed within half-slot " << half_slot);
  }
}

void PartRun::set(Pin pin, bool level) { bus().drive(bus().driven().with(pin, level)); }

void PartRun::ticks(Cycle count) {
  engine().set_tick_rate(TickRate::every(1));
  if (count > 0) bus().wait_cycles(count);
  engine().set_tick_rate(TickRate::stopped());
}

int PartRun::edge_of(const std::string& key, const std::string& value) {
  for (int edge = 0; edge < 2 * kRestCycles; ++edge) {
    bus().wait_cycles(1);
    if (value_of(key) == value) return edge;
  }
  return -1;
}

std::string PartRun::value_of(const std::string& key) {
  const Settings settings = state().settings;
  if (key == "address") return hex(state().address);
  if (key == "display") return settings.display_on ? "on" : "off";
  if (key == "bias") return std::string(to_string(settings.bias));
  if (key == "duty") return std::string(to_string(settings.duty));
  if (key == "inversion") return std::string(to_string(settings.inversion));
  if (key == "divider") return std::to_string(frame_divider(part(), settings));
  if (key == "blink") return std::to_string(settings.blink);
  if (key == "all_on") return settings.all_on ? "1" : "0";
  if (key == "all_off") return settings.all_off ? "1" : "0";
  if (key == "clock") return settings.external_clock ? "external" : "internal";
  return output_value(rohm::outputs_of(engine().outputs()), key);
}

void PartRun::on_expectation(const Expectation& expectation) {
  ++expectations;
  INFO("expected " << expectation.expected << ", found " << expectation.actual);
  CHECK(expectation.passed);
}

void on(const Parts& chosen, const std::function<void(PartRun&)>& test) {
  REQUIRE(std::ranges::any_of(parts(), chosen));
  for (const Part& part : parts()) {
    if (!chosen(part)) continue;
    for (const EngineKind kind : kEngines) {
      INFO(part.name << " on the " << to_string(kind) << " engine");
      PartRun run(part, {.kind = kind});
      CHECK_NOTHROW(test(run));
      CHECK_NOTHROW(run.engine().compare_status());
    }
  }
}

void on(const Parts& chosen, const std::string& script) {
  on(chosen, [&script](PartRun& run) { run.play(script); });
}

std::string hex(int byte) { return fmt::format("{:02x}", byte); }

}  // namespace segdrv::behaviour
