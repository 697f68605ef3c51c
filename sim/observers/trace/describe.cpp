#include "sim/observers/trace/describe.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <span>

#include "sim/base/text.hpp"

namespace segdrv {
namespace {

using golden::Command;
using golden::Phase;

// Enough for the whole RAM of the largest part, with a command in front.
constexpr std::size_t kMostBytesInALine = 20;

std::string frame_rate(const Part& part, const Settings& settings) {
  if (settings.external_clock) return fmt::format("OSCIN / {}", frame_divider(part, settings));
  return fmt::format("{:.0f} Hz", double{kOscillatorHz} / frame_ticks(part, settings));
}

std::string drive_mode(const Settings& settings) {
  return fmt::format("{} inversion, power mode {}", to_string(settings.inversion),
                     to_string(settings.power));
}

std::string adset_fields(const Part& part, const Effect& effect) {
  const int address = effect.address;
  if (address < part.addresses) return "address " + hex_h(address);
  if (address <= golden::last_address(part, effect.value)) return "register " + hex_h(address);
  return fmt::format("address {}: out of range, taken as 00h", hex_h(address));
}

std::string icset_fields(const Part& part, const Effect& effect) {
  if (effect.is_software_reset()) return "software reset";
  std::string clock = effect.settings.external_clock ? "external clock" : "internal clock";
  if (!part.has_address_bit5) return clock;
  return fmt::format("{}, address bit 5 = {:d}", clock, effect.settings.address_bit5);
}

std::string blkctl_fields(const Settings& settings) {
  if (settings.blink == 0) return "blink off";
  const double period = blink_period_s(settings);
  if (period == 0) return fmt::format("undefined blink code {}, no blink", settings.blink);
  return fmt::format("blink every {} s", period);
}

std::string ledctl_fields(int leds) {
  std::vector<std::string> lit;
  for (int led = 0; led < 4; ++led) {
    if ((leds >> led & 1) != 0) lit.push_back(fmt::format("LED{}", led + 1));
  }
  return lit.empty() ? "all LEDs off" : join(lit) + " on";
}

std::string command_fields(const Part& part, const Effect& effect) {
  const Settings& settings = effect.settings;
  const bool one_byte = part.commands == CommandSet::OneByte;
  switch (effect.command) {
    case Command::Adset:
      return adset_fields(part, effect);
    case Command::Disctl:
      return frame_rate(part, settings) + ", " +
             (one_byte ? drive_mode(settings) : fmt::format("{} duty", to_string(settings.duty)));
    case Command::Modeset:
      return (settings.display_on ? "display on, " : "display off, ") +
             (one_byte ? fmt::format("{} bias", to_string(settings.bias)) : drive_mode(settings));
    case Command::Icset:
      return icset_fields(part, effect);
    case Command::Blkctl:
      return blkctl_fields(settings);
    case Command::Apctl:
    case Command::Apon:
    case Command::Apoff:
    case Command::Noron:
      if (settings.all_off) return "all pixels off";
      return settings.all_on ? "all pixels on" : "normal display";
    case Command::Ledctl:
      return ledctl_fields(settings.leds);
    case Command::Ramwr:
      return "display data follows";
    case Command::Swrst:
      return "software reset";
    case Command::Undefined:
      break;
  }
  return "command, ignored";
}

std::string address_range(const Part& part, int first, int nibbles) {
  const int last = first + nibbles - 1;
  if (nibbles == 1) return hex_h(first);
  if (last < part.addresses) return hex_h(first) + "-" + hex_h(last);
  const int wraps = last / part.addresses;
  return fmt::format("{}-{}, wrapping {}to end at {}", hex_h(first), hex_h(part.addresses - 1),
                     wraps == 1 ? "" : fmt::format("{} times ", wraps),
                     hex_h(last % part.addresses));
}

std::string why_ignored(const Part& part, const BusByte& first) {
  if (first.phase != Phase::Address) return "ignored";
  if (is_own_address(first.line)) return fmt::format("read, which {} does not answer", part.name);
  return fmt::format("{} another device (7-bit address {})",
                     (first.line & 1) != 0 ? "read from" : "write to", hex_h(first.line >> 1));
}

std::string meaning(const Part& part, const Transfer& transfer, const Effect& effect) {
  const bool at_register = effect.address >= part.addresses;
  switch (effect.kind) {
    case Effect::Kind::Command:
      return fmt::format("{} {}", to_string(effect.command), command_fields(part, effect));
    case Effect::Kind::Write:
      return "data to " + address_range(part, at_register ? 0 : effect.address, effect.nibbles);
    case Effect::Kind::Read:
      if (at_register) return "read from register " + hex_h(effect.address);
      return "read from " + address_range(part, effect.address, effect.nibbles);
    case Effect::Kind::Ignored:
      if (transfer.unpowered) return "ignored: the supply is off";
      return why_ignored(part, transfer.messages[effect.message].bytes[effect.first]);
    case Effect::Kind::Probe:
      return "address only";
    case Effect::Kind::CutShort:
      break;
  }
  return "cut short: " + describe_cut(transfer, effect);
}

// The bytes and loose bits that a line begins with.
std::string wire_text(const Transfer& transfer, const Effect& effect) {
  const std::vector<std::uint8_t> bytes = transfer.bytes_of(effect);
  std::string text = hex_bytes(std::span(bytes).first(std::min(bytes.size(), kMostBytesInALine)));
  if (bytes.size() > kMostBytesInALine) text += fmt::format(" ... ({} bytes)", bytes.size());

  std::string_view bits = transfer.messages[effect.message].loose_bits;
  if (effect.kind != Effect::Kind::CutShort) {
    bits = bits.substr(0, effect.nibbles % 2 == 0 ? 0 : 4);
  } else if (effect.cut_in == Phase::Data || effect.cut_in == Phase::Read) {
    bits.remove_prefix(bits.size() / 4 * 4);
  }
  if (!bits.empty()) text += fmt::format("{}bits {}", text.empty() ? "" : " ", bits);
  return text;
}

}  // namespace

std::vector<std::string> describe(const Part& part, const Transfer& transfer) {
  std::vector<std::string> lines;
  auto difference = transfer.differences.begin();
  const auto add_differences_before = [&](Time time) {
    for (; difference != transfer.differences.end() && difference->byte.time < time; ++difference) {
      lines.push_back("differs: " + describe(*difference));
    }
  };

  for (const Effect& effect : transfer.effects) {
    add_differences_before(effect.time);
    lines.push_back(wire_text(transfer, effect) + "  " + meaning(part, transfer, effect));
  }
  add_differences_before(transfer.end + 1);

  switch (transfer.ending) {
    case Transfer::Ending::Complete:
      if (lines.empty()) lines.emplace_back("no bytes");
      break;
    case Transfer::Ending::Continues:
      lines.emplace_back("goes on in the next entry");
      break;
    case Transfer::Ending::Open:
      lines.emplace_back("still open when the run ended");
      break;
    case Transfer::Ending::Reset:
      lines.emplace_back("ended by power-on reset");
      break;
  }
  return lines;
}

std::string describe(const Difference& difference) {
  const BusByte& byte = difference.byte;
  if (difference.kind == Difference::Kind::ReadData) {
    return fmt::format("the captured part sent {} from address {}, the clone {}", hex_h(byte.line),
                       hex_h(difference.address), hex_h(byte.part));
  }
  return fmt::format("the captured part {} {} {}, the clone {}",
                     byte.line_ack ? "acknowledged" : "did not acknowledge",
                     difference.kind == Difference::Kind::Address ? "address byte" : "byte",
                     hex_h(byte.line), byte.part_ack ? "did" : "did not");
}

std::string describe_cut(const Transfer& transfer, const Effect& effect) {
  const auto bits = static_cast<int>(transfer.messages[effect.message].loose_bits.size());
  switch (effect.cut_in) {
    case Phase::Parameter:
      if (bits == 0) return fmt::format("{} without its parameter", to_string(effect.command));
      return fmt::format("{} with {} of its parameter", to_string(effect.command),
                         count_of(bits, "bit"));
    case Phase::Address:
      return count_of(bits, "bit") + " of an address";
    case Phase::Command:
      return count_of(bits, "bit") + " of a command";
    default:
      return count_of(bits % 4, "bit") + " of a nibble";
  }
}

std::string hex_h(int value) { return fmt::format("{:02X}h", value); }

}  // namespace segdrv
