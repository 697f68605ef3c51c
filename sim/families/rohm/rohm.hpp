// ROHM's BU9796A, BU91796, BU9797, BU9795A and BU97941, behind the seam. docs/parts.md has
// their commands. This header converts between the seam's types and the golden model's.
#pragma once

#include <cstring>

#include "segdrv/golden/command.hpp"
#include "segdrv/golden/pins.hpp"
#include "segdrv/golden/state.hpp"
#include "sim/part/family.hpp"

namespace segdrv::rohm {

const Family& family();

/// `part` must be of this family.
inline const Part& datasheet(const PartSpec& part) { return parts()[part.index]; }
/// `part` must be one of `parts()`.
inline const PartSpec& spec_of(const Part& part) {
  return family().parts()[&part - parts().data()];
}

Mode mode_of(const Part& part, const Settings& settings);
Settings settings_of(const Mode& mode);
Status status_of(const Part& part, const State& state);
State state_of(const Status& status);

/// The fields of `Mode::registers` and of `OutputPins::others`.
std::span<const BitField> register_fields();
std::span<const BitField> other_output_fields(const Part& part);

template <typename Tag>
Nibbles nibbles_of(const PerSeg<Tag>& from) {
  Nibbles to;
  std::memcpy(to.data(), from.first_chip().data(), to.size());
  return to;
}
template <typename PerSegKind = Ram>
PerSegKind per_seg(const Nibbles& from) {
  PerSegKind to;
  std::memcpy(to.first_chip().data(), from.data(), from.size());
  return to;
}

constexpr Inputs inputs_of(Pins pins) {
  return {pins.clock(),      pins.data(),    pins.select(),
          pins.oscillator(), pins.inhibit(), pins.reset()};
}
Pins pins_of(const Inputs& inputs);

/// In place, since it runs at every change of the pins.
inline void copy_outputs(const Outputs& from, OutputPins& to) {
  to.com = from.com;
  to.frame = from.frame;
  to.sda_pull = from.sda_pull;
  to.others = static_cast<std::uint16_t>(from.power | from.leds << 2);
  // The last four go as a whole word, or reading that word would stall.
  constexpr std::size_t kHead = kChipSegs - 8;
  std::array<std::uint32_t, 2> tail{};
  static_assert(sizeof from.seg == kHead + sizeof tail[0]);
  std::memcpy(tail.data(), from.seg.data() + kHead, sizeof tail[0]);
  const auto last_word = std::bit_cast<std::uint64_t>(tail);
  std::memcpy(to.seg.first_chip().data(), from.seg.data(), kHead);
  std::memcpy(to.seg.first_chip().data() + kHead, &last_word, sizeof last_word);
}
OutputPins pins_of(const Outputs& outputs);
Outputs outputs_of(const OutputPins& pins);

inline bool is(const Effect& effect, golden::Command command) {
  return effect.kind == Effect::Kind::Command && effect.code == static_cast<int>(command);
}

}  // namespace segdrv::rohm
