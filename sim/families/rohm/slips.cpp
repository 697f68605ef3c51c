// What the adviser needs to know of these commands, and the slips that only they allow.
#include <fmt/core.h>

#include <algorithm>

#include "sim/families/rohm/pieces.hpp"
#include "sim/observers/trace/describe.hpp"

namespace segdrv::rohm {
namespace {

using advice::operator+;
using advice::Proof, advice::Reading, advice::Scene, advice::Slip;
using golden::Command;

constexpr int kAddressBit5 = 0x20;

// ADSET has five bits. The sixth is ICSET's.
Spelling data_from(const Part& part, int address, const Mode& mode) {
  const int low = address - (settings_of(mode).address_bit5 ? kAddressBit5 : 0);
  if (low < 0 || low >= kAddressBit5) return {};
  const auto byte = static_cast<std::uint8_t>(low);
  if (part.commands == CommandSet::OneByte) return {"ADSET", hex_h(byte), Bits({byte})};
  return {"ADSET", fmt::format("83h {} A0h", hex_h(byte)), Bits({0x83, byte, 0xa0})};
}

bool is_unusual(const Part& part, const Effect& effect) {
  const auto command = static_cast<Command>(effect.code);
  if ((effect.value & golden::reserved_bits(part, command)) != 0) return true;
  if (command == Command::Adset) return effect.address > golden::last_address(part, effect.value);
  if (part.commands == CommandSet::TwoByte) return false;
  // The bits that the datasheets do not care about, or that a reset discards.
  if (command == Command::Modeset) return (effect.value & 0x13) != 0;
  if (command == Command::Blkctl) return (effect.value & 0x04) != 0 && !part.has_slow_blink;
  return effect.is(Effect::Role::Reset) && (effect.value & 0x05) != 0;
}

std::optional<Slip> address_bit5_left_set(const Scene& scene, const Reading& message) {
  const Effect* adset = message.address_command();
  if (adset == nullptr || !message.data || !settings_of(adset->mode).address_bit5) return {};
  std::string cause = "an earlier ICSET";  // A long run is not kept whole.
  const Reading* setter = &message;
  for (; setter != nullptr; setter = scene.next(*setter, -1)) {
    const auto icset = std::find_if(setter->commands.rbegin(), setter->commands.rend(),
                                    [](const Effect& each) { return is(each, Command::Icset); });
    if (icset == setter->commands.rend()) continue;
    cause = fmt::format("ICSET {} in {}", hex_h(icset->value), setter->name());
    break;
  }
  const std::uint8_t clears = adset->mode.external_clock ? 0xe9 : 0xe8;
  return Slip{setter == &message ? Proof::Picture : Proof::Plain,
              fmt::format("ADSET in {} asks for {}, because {} left address bit 5 set",
                          message.name(), hex_h(adset->address), cause),
              fmt::format("Send {} before that ADSET", hex_h(clears)),
              {message.up_to(adset->first_bit) + Bits({clears}) + message.from(adset->first_bit)}};
}

}  // namespace

advice::Idiom make_idiom(const Part& part) {
  return {.data_from = [&part](int address,
                               const Mode& mode) { return data_from(part, address, mode); },
          .continuation = part.commands == CommandSet::OneByte
                              ? std::uint8_t{golden::kCommandFollows}
                              : std::uint8_t{0},
          .is_unusual = [&part](const Effect& effect) { return is_unusual(part, effect); },
          .is_partly_undefined =
              [](const Effect& effect) {
                return static_cast<Command>(effect.code) == Command::Blkctl &&
                       settings_of(effect.mode).blink != 0 && effect.mode.blink_period_s == 0;
              },
          .rules = {{advice::Rule::Scope::Some, address_bit5_left_set}}};
}

}  // namespace segdrv::rohm
