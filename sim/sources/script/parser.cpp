
#include <array>
#include <cmath>
#include <utility>

#include <algorithm>
#include "sim/base/text.hpp"
#include "sim/sources/script/script.hpp"
#include "sim/sources/script/words.hpp"

namespace segdrv::script {
namespace {

constexpr std::int64_t kLongestRead = 1'000'000;
constexpr std::size_t kMostLooseBits = 7;
constexpr double kFastestClockHz = 100e6;

template <typename Value, std::size_t Size>
using Table = std::array<std::pair<std::string_view, Value>, Size>;

template <typename Rows>
auto look_up(const Rows& table, const std::string& word, const std::string& what) {
  for (const auto& [name, value] : table) {
    if (name == word) return value;
  }
  std::vector<std::string> known;
  known.reserve(std::size(table));
  for (const auto& entry : table) known.emplace_back(entry.first);
  // Every short word is near some other.
  const std::string near = word.size() > 2 ? nearest(word, known, word.size() > 4 ? 2 : 1) : "";
  throw InputError("unknown " + what + " " + quote(word) + "; use one of " + join(known) +
                   (near.empty() ? "" : ". Did you mean " + quote(near) + "?"));
}

bool consists_of(std::string_view text, std::string_view alphabet) {
  return text.find_first_not_of(alphabet) == std::string_view::npos;
}

// The rest of the line as one word, so that a long value may be grouped with blanks.
std::string joined_words(Words& words, std::string_view what) {
  std::string joined = words.word(what);
  while (!words.at_end()) joined += words.word(what);
  return joined;
}

double parse_frequency(Words& words) {
  constexpr Table<double, 3> kUnits{{{"hz", 1}, {"khz", 1e3}, {"mhz", 1e6}}};
  const auto [number, unit] = words.quantity("a frequency such as 100kHz");
  const double hz = number * look_up(kUnits, unit, "unit");
  if (hz < 1 || hz > kFastestClockHz) throw InputError("a frequency must be 1 Hz to 100 MHz");
  return hz;
}

void add_loose_bits(Words& words, Bits& bits) {
  const std::string digits = words.word("1 to 7 bits");
  if (digits.size() > kMostLooseBits || !consists_of(digits, "01")) {
    throw InputError("expected 1 to 7 bits such as 101, not " + quote(digits));
  }
  for (const char digit : digits) bits.add_bit(digit == '1');
}

void add_i2c_ending(Words& words, Message& message) {
  if (words.accept("read")) {
    if (message.bits.empty() || !message.bits[7]) {
      throw InputError("'read' needs an address byte with its R/W bit set, such as 7d");
    }
    message.add_read(static_cast<int>(words.count("a number of bytes", 1, kLongestRead)));
  }
  if (words.accept("bits")) add_loose_bits(words, message.bits);
}

void add_bits_and_reads(Words& words, Message& message) {
  for (;;) {
    if (words.accept("read")) {
      if (message.bits.empty()) throw InputError("expected the bits to send before 'read'");
      message.add_read(static_cast<int>(words.count("a number of nibbles", 1, kLongestRead)));
    } else if (words.accept("bits")) {
      do {
        const std::string digits = words.word("bits such as 101");
        if (!consists_of(digits, "01"))
          throw InputError("expected bits such as 101, not " + quote(digits));
        for (const char digit : digits) message.bits.add_bit(digit == '1');
      } while (!words.at_end() && words.peek() != "read" && words.peek() != "bits");
    } else {
      break;
    }
  }
  if (words.peek() == "restart") throw InputError("the 3-wire bus has no 'restart'");
}

Message parse_message(Words& words, Framing framing) {
  Message message{Bits(words.bytes())};
  switch (framing) {
    case Framing::I2c:
      add_i2c_ending(words, message);
      break;
    case Framing::Select:
      if (!words.at_end()) add_bits_and_reads(words, message);
      break;
  }
  if (message.bits.empty()) throw InputError("expected the bytes to send");
  return message;
}

template <Framing Kind>
Action parse_transfer(Words& words) {
  BusTransfer transfer{Kind};
  do {
    transfer.messages.push_back(parse_message(words, Kind));
  } while (Kind == Framing::I2c && words.accept("restart"));
  return transfer;
}

Action parse_chip(Words& words) {
  const std::string name = words.text("a part's name");
  return Chip{&part_named(name), relative_named(name)};
}

Action parse_glass(Words& words) {
  std::string name = words.text("a glass's name or file");
  if (name.empty()) throw InputError("the glass's name is empty");
  return GlassName{std::move(name)};
}

Action parse_wait(Words& words) {
  constexpr double kCycle = static_cast<double>(kThreeCycles) / 3;
  constexpr Table<double, 8> kUnits{{{"ns", kNanosecond},
                                     {"us", kMicrosecond},
                                     {"ms", kMillisecond},
                                     {"s", kSecond},
                                     {"min", 60 * kSecond},
                                     {"h", 3600 * kSecond},
                                     {"cycle", kCycle},
                                     {"cycles", kCycle}}};
  const auto [number, unit] = words.quantity("a time such as 20ms");
  const double duration = number * look_up(kUnits, unit, "unit");
  if (duration > static_cast<double>(kLongestRun)) {
    throw InputError("this wait is too long; a run may last " + format_time(kLongestRun));
  }
  if (!unit.starts_with("cycle")) return Wait{std::llround(duration)};
  if (number != std::floor(number)) throw InputError("cycles come in whole numbers");
  return WaitCycles{std::llround(number)};
}

Action parse_speed(Words& words) { return Speed{parse_frequency(words)}; }

Action parse_spi_mode(Words& words) {
  constexpr Table<int, 2> kModes{{{"0", 0}, {"3", 3}}};
  return SpiMode{look_up(kModes, words.word("0 or 3"), "SPI mode")};
}

Action parse_oscin(Words& words) { return Oscin{words.accept("off") ? 0 : parse_frequency(words)}; }

bool parse_on_or_off(Words& words) {
  constexpr Table<bool, 2> kStates{{{"on", true}, {"off", false}}};
  return look_up(kStates, words.word("on or off"), "state");
}

Action parse_power(Words& words) { return SetPower{parse_on_or_off(words)}; }

Action parse_inhb(Words& words) { return SetPins{{{Pin::Inhibit, words.level()}}, true}; }

Action parse_pins(Words& words) {
  SetPins pins;
  do {
    const auto pin = look_up(pin_keys(), words.word("a pin, as in scl=0,"), "pin");
    if (!words.accept("=")) throw InputError("expected '=' after the pin, as in scl=0");
    pins.assignments.push_back({pin, words.level()});
  } while (!words.at_end());
  return pins;
}

Action parse_tick(Words& words) {
  if (words.accept("off")) return Tick{TickRate::stopped()};
  if (words.accept("normal")) return Tick{};
  return Tick{TickRate::every(words.count("off, normal or a number of cycles", 1, kClockHz))};
}

constexpr Table<Expect::Kind, 8> kExpectKinds{{{"text", Expect::Kind::Text},
                                               {"digits", Expect::Kind::Digits},
                                               {"icon", Expect::Kind::Icon},
                                               {"lit", Expect::Kind::Lit},
                                               {"ram", Expect::Kind::Ram},
                                               {"acks", Expect::Kind::Acks},
                                               {"read", Expect::Kind::Read},
                                               {"state", Expect::Kind::State}}};

std::string parse_nibbles(Words& words) {
  std::string digits = joined_words(words, "a hex digit for each address");
  if (!consists_of(digits, "0123456789abcdef")) {
    throw InputError("expected a hex digit for each address, not " + quote(digits));
  }
  return digits;
}

std::string parse_acks(Words& words) {
  std::string letters = joined_words(words, "A or N for each byte");
  if (!consists_of(letters, "an")) {
    throw InputError("expected A or N for each byte, not " + quote(letters));
  }
  for (char& letter : letters) letter = letter == 'a' ? 'A' : 'N';
  return letters;
}

std::string parse_icon(Words& words) {
  const std::string name = words.name("an icon's name");
  return name + (parse_on_or_off(words) ? " on" : " off");
}

std::string parse_state(Words& words) {
  const std::string field = words.word("a field, such as display_on,");
  return field + ' ' + words.value("the field's value");
}

Expect parse_read(Words& words) {
  Expect expect{Expect::Kind::Read};
  std::vector<std::string> groups;
  Words ahead = words;
  while (!ahead.at_end() && consists_of(ahead.peek(), "0123456789abcdef"))
    groups.push_back(ahead.word(""));
  if (ahead.at_end()) expect.digits = join(groups, " ");
  try {
    expect.value = hex_bytes(words.bytes());
  } catch (const InputError&) {
    if (expect.digits.empty()) throw;
    words = ahead;
    return expect;
  }
  if (expect.value.empty()) throw InputError("expected a byte before the end of the line");
  return expect;
}

Action parse_expect(Words& words) {
  const auto kind = look_up(kExpectKinds, words.word("what to expect"), "expectation");
  if (kind == Expect::Kind::Text || kind == Expect::Kind::Digits) {
    return Expect{kind, words.text("the text in quotes")};
  }
  if (kind == Expect::Kind::Icon) return Expect{kind, parse_icon(words)};
  if (kind == Expect::Kind::State) return Expect{kind, parse_state(words)};
  if (kind == Expect::Kind::Acks) return Expect{kind, parse_acks(words)};
  if (kind != Expect::Kind::Read) return Expect{kind, parse_nibbles(words)};
  return parse_read(words);
}

constexpr Table<Action (*)(Words&), 13> kStatements{{{"chip", parse_chip},
                                                     {"glass", parse_glass},
                                                     {"i2c", parse_transfer<Framing::I2c>},
                                                     {"spi", parse_transfer<Framing::Select>},
                                                     {"wait", parse_wait},
                                                     {"speed", parse_speed},
                                                     {"spi-mode", parse_spi_mode},
                                                     {"oscin", parse_oscin},
                                                     {"inhb", parse_inhb},
                                                     {"power", parse_power},
                                                     {"pins", parse_pins},
                                                     {"tick", parse_tick},
                                                     {"expect", parse_expect}}};

}  // namespace

const std::vector<PinKey>& pin_keys() {
  static const auto& keys = *new std::vector([] {
    std::vector<PinKey> all;
    for (const Pin pin : kAllPins) {
      for (const PartSpec* part : all_parts()) {
        for (const std::string_view key : {part->bus.pin(pin).key, part->bus.pin(pin).other_key}) {
          const PinKey row{key, pin};
          if (!key.empty() && std::ranges::find(all, row) == all.end()) all.push_back(row);
        }
      }
    }
    return all;
  }());
  return keys;
}

std::string_view to_string(Expect::Kind kind) {
  return kExpectKinds.at(static_cast<std::size_t>(kind)).first;
}

Time parse_time(std::string_view text, const std::string& asked_by) try {
  Words words(text);
  const Action wait = parse_wait(words);
  words.expect_end();
  const auto* cycles = std::get_if<WaitCycles>(&wait);
  return cycles != nullptr ? time_of(cycles->cycles) : std::get<Wait>(wait).duration;
} catch (const InputError& error) {
  throw InputError(asked_by, error.what());
}

std::optional<Action> parse_line(std::string_view line) {
  Words words(line);
  if (words.at_end()) return std::nullopt;
  Action action = look_up(kStatements, words.word("a statement"), "statement")(words);
  words.expect_end();
  return action;
}

}  // namespace segdrv::script
