#include "tests/families/holtek/advice/catalogue.hpp"

namespace segdrv::test {
namespace {

using Change = std::function<Text(const Text&)>;

/// In the function that sends every window with that ID. An empty result drops the window.
Mistake in_each(const char* id, const char* name, std::set<std::string> named_by,
                const Change& change) {
  return {name, std::move(named_by), [=](Firmware& firmware, Random&) {
            for (Step& step : firmware.steps) {
              if (!step.script.empty() || !bits_in(step).starts_with(id)) continue;
              const Text bits = change(bits_in(step));
              step = bits.size() <= 3 ? Step{.script = "wait 1us"} : window(bits, step.job);
            }
            return true;
          }};
}

Mistake in_commands(const char* name, std::set<std::string> named_by, const Change& change) {
  return in_each("100", name, std::move(named_by),
                 [=](const Text& bits) { return each_piece(bits, 3, 9, change); });
}

Mistake for_code(const char* name, std::set<std::string> named_by, int code, const Text& instead) {
  return in_commands(name, std::move(named_by), [=](const Text& bits) {
    return number_in(bits, 0, 8) == code ? instead : bits;
  });
}

/// Only where the driver sends all its digits in one window.
Mistake in_long_write(const char* name, const char* named_by, const Change& change) {
  return {name, {named_by}, [=](Firmware& firmware, Random& random) {
            bool is_long = true;
            change_steps(firmware, random, Step::Job::Refresh, [&](std::size_t index) {
              const Text bits = bits_in(firmware.steps[index]);
              is_long = bits.size() > 48;
              if (is_long) firmware.steps[index] = window(change(bits), Step::Job::Refresh);
            });
            return is_long;
          }};
}

Mistake in_data(const char* name, const char* named_by, Recode recode) {
  return in_long_write(name, named_by, [=](const Text& bits) { return recode_data(bits, recode); });
}

Mistake in_address(const char* name, const char* named_by, Text (*spell)(int address)) {
  return in_each("101", name, {named_by}, [=](const Text& bits) {
    return "101" + spell(number_in(bits, 3, 6)) + bits.substr(9);
  });
}

Mistake at_end(const char* name, std::set<std::string> named_by, const Step& step) {
  return {name, std::move(named_by), [=](Firmware& firmware, Random&) {
            firmware.steps.push_back(step);
            return true;
          }};
}

Text padded(const Text& bits, std::size_t unit) {
  return bits + Text((unit - bits.size() % unit) % unit, '0');
}

bool join_write_to_commands(Firmware& firmware, Random& /*random*/) {
  for (std::size_t index = 0; index + 1 < firmware.steps.size(); ++index) {
    const Text first = bits_in(firmware.steps[index]);
    if (!first.starts_with("100") || first.size() % 9 != 3 ||
        firmware.steps[index + 1].job != Step::Job::Refresh) {
      continue;
    }
    firmware.steps[index] = window(first + bits_in(firmware.steps[index + 1]));
    firmware.steps[index + 1] = {.script = "wait 1us"};
    return true;
  }
  return false;
}

// In this order the padding of each digit lands on the one before.
bool pad_digits_from_the_left(Firmware& firmware, Random& /*random*/) {
  std::vector<Step*> digits;
  for (Step& step : firmware.steps) {
    if (step.job != Step::Job::Refresh) continue;
    if (bits_in(step).size() != 17) return false;
    step.bits_left_out = 0;
    digits.push_back(&step);
  }
  for (int at = 0; at < 3; ++at) std::swap(*digits.end()[at - 6], *digits.end()[-1 - at]);
  return true;
}

// The point shares an address with three segments of the last digit.
bool write_icon_alone(Firmware& firmware, Random& /*random*/) {
  const std::size_t first = firmware.expectation.rfind(' ') + 1;
  if (!firmware.glass.empty()) return false;
  const int nibble = std::stoi(firmware.expectation.substr(first, 1), nullptr, 16);
  firmware.expectation[first] = "0123456789abcdef"[nibble | 8];
  firmware.steps.push_back(window("1010000001000"));
  return true;
}

}  // namespace

std::vector<Mistake> holtek_mistakes() {
  const auto with_id = [](const char* id) {
    return [=](const Text& bits) { return id + bits.substr(3); };
  };
  std::vector<Mistake> all{
      in_commands("nine-bit codes sent as eight bits", {"doubled"},
                  [](const Text& bits) { return bits.substr(1, 7) + "00"; }),
      in_commands("eight-bit codes sent as nine bits", {"halved"},
                  [](const Text& bits) { return "0" + bits.substr(0, 8); }),
      in_commands("codes sent low bit first", {"code backwards"},
                  [](const Text& bits) { return backwards(bits.substr(0, 8)) + "0"; }),
      in_each("100", "no ninth bit", {"ninth bit"},
              [](const Text& bits) {
                if (bits.size() % 9 != 3) return bits;
                return each_piece(bits, 3, 9, [](const Text& it) { return it.substr(0, 8); });
              }),
      in_each("100", "an ID before each command of a run", {"ID again"},
              [](const Text& bits) {
                return each_piece(bits.substr(3), 0, 9, [](const Text& it) { return "100" + it; });
              }),
      in_each("100", "commands padded to three bytes", {"padding"},
              [](const Text& bits) { return padded(bits, 24); }),
      in_each("100", "commands padded to 32 bits", {"padding"},
              [](const Text& bits) { return padded(bits, 32); }),
      in_each("100", "commands padded in front", {"zeros first"},
              [](const Text& bits) { return backwards(padded(backwards(bits), 8)); }),
      in_each("100", "commands with no ID", {"no ID"},
              [](const Text& bits) { return bits.size() % 9 == 3 ? bits.substr(3) : bits; }),
      in_each(
          "100", "the ID low bit first", {"ID"},
          [](const Text& bits) { return bits.size() % 9 == 3 ? "001" + bits.substr(3) : bits; }),
      in_each(
          "100", "commands under a write's ID", {"ID"},
          [](const Text& bits) { return bits.size() % 9 == 3 ? "101" + bits.substr(3) : bits; }),
      in_long_write("data under a read's ID", "ID", with_id("110")),
      in_long_write("data under the commands' ID", "ID", with_id("100")),
      in_each("", "a stray clock pulse", {"zeros first"},
              [](const Text& bits) { return "0" + bits; }),
      in_each("", "SPI set to LSB first", {"bit order"},
              [](const Text& bits) {
                return bits.size() % 8 == 0 ? each_piece(bits, 0, 8, backwards) : bits;
              }),
      {"no pulse of CS between modes", {"no pulse"}, join_write_to_commands},
      for_code("no SYS EN", {"never on", "send"}, 0x01, ""),
      for_code("no LCD ON", {"never on", "send"}, 0x03, ""),
      for_code("no BIAS", {"no bias"}, 0x29, ""),
      for_code("BIAS for three commons", {"commons"}, 0x29, "001001010"),
      for_code("BIAS for two commons", {"commons"}, 0x29, "001000010"),
      for_code("XTAL for RC", {"external clock"}, 0x18, "000101000"),
      for_code("EXT for RC", {"external clock"}, 0x18, "000111000"),
      at_end("LCD OFF left behind", {"turned off"}, window("100000000100")),
      at_end("SYS DIS left behind", {"turned off"}, window("100000000000")),
      at_end("supply left off", {"no supply"}, {.script = "power off"}),
      in_address("an address of five bits", "address width", [](int it) { return binary(it, 5); }),
      in_address("an address of eight bits", "address width", [](int it) { return binary(it, 8); }),
      in_address("the address low bit first", "address backwards",
                 [](int it) { return backwards(binary(it, 6)); }),
      in_address("addresses counted in bytes", "start", [](int it) { return binary(it / 2, 6); }),
      in_long_write("the start a digit too high", "start",
                    [](const Text& bits) { return "101000010" + bits.substr(9); }),
      in_each("101", "nibbles top bit first", {"nibble bits"},
              [](const Text& bits) { return each_piece(bits, 9, 4, backwards); }),
      in_data("data nibbles swapped", "data nibbles", swap_nibbles),
      in_data("data bits reversed", "data bits", reverse_bits),
      in_data("font for a common anode", "data inverted", invert),
      in_data("digits in reverse", "data order", reverse_order),
      {"each digit's write padded to bytes", {"padding"}, pad_digits_from_the_left},
      {"an icon written alone", {"icon"}, write_icon_alone},
      // The second nibble is in no traffic, so no edit can bring it. `half-digits` has the fact.
      in_each("101", "half of each digit", {},
              [](const Text& bits) { return bits.size() == 17 ? bits.substr(0, 13) : bits; }),
  };
  for (Mistake& mistake : wiring_mistakes()) {
    // The first is no mistake here, and nobody makes the second without bytes.
    if (mistake.name != "select not held" && mistake.name != "9-bit frames") {
      all.push_back(std::move(mistake));
    }
  }
  return all;
}

}  // namespace segdrv::test
