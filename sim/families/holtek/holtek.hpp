// Holtek's HT1621 and its clones, behind the seam. docs/holtek.md has their commands. This header
// converts between the seam's types and the golden model's.
#pragma once

#include "segdrv/golden/holtek/command.hpp"
#include "segdrv/golden/holtek/pins.hpp"
#include "sim/part/family.hpp"

namespace segdrv::holtek {

const Family& family();

/// `part` must be of this family.
inline const Part& datasheet(const PartSpec& part) { return parts()[part.index]; }

/// The bits that open a window.
inline constexpr unsigned kCommandId = 0b100;
inline constexpr unsigned kWriteId = 0b101;
inline constexpr unsigned kReadId = 0b110;
/// An address has six bits, and RAM needs only five.
inline constexpr int kAddressesSpelled = 2 * kAddresses;

/// The values of `Effect::code` that follow those of `Command`.
enum class Opening { Write = static_cast<int>(Command::Unknown) + 1, Read, UnknownId };

template <typename Code>
bool is(const Effect& effect, Code code) {
  return effect.kind == Effect::Kind::Command && effect.code == static_cast<int>(code);
}

/// The fields of `Mode::registers` and of `OutputPins::others`.
std::span<const BitField> register_fields();
std::span<const BitField> other_output_fields(const Part& part);

Mode mode_of(const Part& part, const Settings& settings);
Settings settings_of(std::uint32_t registers);
Status status_of(const Part& part, const State& state);
Nibbles nibbles_of(const Ram& ram);

/// In place, since it runs at every change of the pins.
void copy_outputs(const Outputs& from, OutputPins& to);

}  // namespace segdrv::holtek
