#include "sim/families/rohm/commands.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "sim/base/text.hpp"
#include "sim/observers/trace/describe.hpp"
#include "sim/observers/warnings/advice.hpp"

namespace segdrv::rohm {
namespace {

using golden::Command;

std::string frame_rate(const Sent& sent) {
  if (sent.settings.external_clock) {
    return fmt::format("OSCIN / {}", frame_divider(sent.part, sent.settings));
  }
  return fmt::format("{:.0f} Hz", double{kOscillatorHz} / sent.effect.mode.frame_ticks);
}

std::string drive_mode(const Sent& sent) {
  return fmt::format("{} inversion, power mode {}", to_string(sent.settings.inversion),
                     to_string(sent.settings.power));
}

std::string on_or_off(const Sent& sent) {
  return sent.settings.display_on ? "display on, " : "display off, ";
}

std::string adset_words(const Sent& sent) {
  const int address = sent.effect.address;
  if (address < sent.part.addresses) return "address " + hex_h(address);
  if (address <= golden::last_address(sent.part, sent.effect.value)) {
    return "register " + hex_h(address);
  }
  return fmt::format("address {}: out of range, taken as 00h", hex_h(address));
}

std::string bad_address(const Sent& sent) {
  const auto& [part, effect, settings] = sent;
  if (effect.address <= golden::last_address(part, golden::kCommandFollows)) {
    return fmt::format(
        "ADSET asks for register {} with C = 0, so the address becomes 00h. Only {} selects it.",
        hex_h(effect.address), hex_h(effect.value | golden::kCommandFollows));
  }
  if (effect.address <= part.last_allowed_address) {
    return fmt::format(
        "ADSET asks for {}. The datasheet allows that, but has no RAM there: RAM ends at {}. "
        "The clone takes it as 00h.",
        hex_h(effect.address), hex_h(part.addresses - 1));
  }
  return fmt::format(
      "ADSET asks for {}, but the RAM of {} ends at {}, so the address becomes 00h.{}",
      hex_h(effect.address), part.name, hex_h(part.addresses - 1),
      settings.address_bit5 ? " Address bit 5 is still set by ICSET." : "");
}

void check_adset(const Sent& sent, const CheckContext& context) {
  if (sent.effect.address <= golden::last_address(sent.part, sent.effect.value)) return;
  context.log.add("bad-address", sent.effect.time, bad_address(sent));
}

std::string icset_words(const Sent& sent) {
  if (sent.effect.is(Effect::Role::Reset)) return "software reset";
  std::string clock = sent.settings.external_clock ? "external clock" : "internal clock";
  if (!sent.part.has_address_bit5) return clock;
  return fmt::format("{}, address bit 5 = {:d}", clock, sent.settings.address_bit5);
}

void check_icset(const Sent& sent, const CheckContext& context) {
  if (!sent.effect.is(Effect::Role::Reset)) return;
  const Settings lost = golden::settings_lost_to_reset(sent.part, sent.effect.value);
  const bool address_bit = lost.address_bit5 && sent.part.reset_forbids_address_bit5;
  const bool clock_bit = lost.external_clock;
  if (!address_bit && !clock_bit) return;
  context.log.add(
      "reset-with-options", sent.effect.time,
      fmt::format("ICSET {} asks for a software reset together with {}{}{}, which the reset "
                  "discards. Only an ICSET after the reset can set that.",
                  hex_h(sent.effect.value), address_bit ? "address bit 5" : "",
                  address_bit && clock_bit ? " and " : "", clock_bit ? "the external clock" : ""));
}

std::string blkctl_words(const Sent& sent) {
  if (sent.settings.blink == 0) return "blink off";
  const double period = sent.effect.mode.blink_period_s;
  if (period == 0) return fmt::format("undefined blink code {}, no blink", sent.settings.blink);
  return fmt::format("blink every {} s", period);
}

void check_blkctl(const Sent& sent, const CheckContext& context) {
  if (sent.settings.blink == 0 || sent.effect.mode.blink_period_s != 0) return;
  context.log.add("undefined-command", sent.effect.time,
                  fmt::format("BLKCTL {} asks for blink code {}, which {} does not define.",
                              hex_h(sent.effect.value), sent.settings.blink, sent.part.name));
}

std::string pixel_words(const Sent& sent) {
  if (sent.settings.all_off) return "all pixels off";
  return sent.settings.all_on ? "all pixels on" : "normal display";
}

std::string ledctl_words(const Sent& sent) {
  std::vector<std::string> lit;
  for (int led = 0; led < 4; ++led) {
    if ((sent.settings.leds >> led & 1) != 0) lit.push_back(fmt::format("LED{}", led + 1));
  }
  return lit.empty() ? "all LEDs off" : join(lit) + " on";
}

void check_ramwr(const Sent& sent, const CheckContext& context) {
  if (context.history.address_was_set) return;
  context.log.add("no-address", sent.effect.time,
                  "RAMWR comes with no ADSET since reset, and the datasheet wants one first." +
                      late_capture_advice(context.history));
}

constexpr bool kAlone = false;
constexpr bool kWithParameter = true;

constexpr CommandRow kUndefined{
    Command::Undefined, "undefined", 0, 0, kAlone, [](const Sent&) -> std::string {
      return "command, ignored";
    }};

// Bit 7 is C, which says whether another command follows.
constexpr std::array<CommandRow, 7> kOneByteCommands{{
    {Command::Adset, "ADSET", 0x60, 0x00, kAlone, adset_words, check_adset},
    {Command::Disctl, "DISCTL", 0x60, 0x20, kAlone,
     [](const Sent& sent) { return frame_rate(sent) + ", " + drive_mode(sent); }},
    {Command::Modeset, "MODESET", 0x60, 0x40, kAlone,
     [](const Sent& sent) {
       return fmt::format("{}{} bias", on_or_off(sent), to_string(sent.settings.bias));
     }},
    {Command::Icset, "ICSET", 0x78, 0x68, kAlone, icset_words, check_icset},
    {Command::Blkctl, "BLKCTL", 0x78, 0x70, kAlone, blkctl_words, check_blkctl},
    {Command::Apctl, "APCTL", 0x7c, 0x7c, kAlone, pixel_words},
    kUndefined,
}};

constexpr std::array<CommandRow, 10> kTwoByteCommands{{
    {Command::Modeset, "MODESET", 0xff, 0x81, kWithParameter,
     [](const Sent& sent) { return on_or_off(sent) + drive_mode(sent); }},
    {Command::Disctl, "DISCTL", 0xff, 0x82, kWithParameter,
     [](const Sent& sent) {
       return fmt::format("{}, {} duty", frame_rate(sent), to_string(sent.settings.duty));
     }},
    {Command::Adset, "ADSET", 0xff, 0x83, kWithParameter, adset_words, check_adset},
    {Command::Ledctl, "LEDCTL", 0xff, 0x85, kWithParameter, ledctl_words},
    {Command::Ramwr, "RAMWR", 0xff, 0xa0, kAlone,
     [](const Sent&) -> std::string { return "display data follows"; }, check_ramwr},
    {Command::Apon, "APON", 0xff, 0x91, kAlone, pixel_words},
    {Command::Apoff, "APOFF", 0xff, 0x90, kAlone, pixel_words},
    {Command::Noron, "NORON", 0xff, 0x93, kAlone, pixel_words},
    {Command::Swrst, "SWRST", 0xff, 0x92, kAlone,
     [](const Sent&) -> std::string { return "software reset"; }},
    kUndefined,
}};

}  // namespace

std::span<const CommandRow> commands(CommandSet set) {
  if (set == CommandSet::OneByte) return kOneByteCommands;
  return kTwoByteCommands;
}

const CommandRow& row_for(const Part& part, std::uint8_t opcode) {
  return *std::ranges::find_if(commands(part.commands), [&](const CommandRow& row) {
    return (opcode & row.mask) == row.bits;
  });
}

const CommandRow& row_of(const Part& part, const Effect& effect) {
  return *std::ranges::find(commands(part.commands), static_cast<Command>(effect.code),
                            &CommandRow::command);
}

}  // namespace segdrv::rohm
