// What any part is, as data. Its family fills this in from the datasheet.
#pragma once

#include <cstdint>
#include <limits>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "segdrv/golden/common.hpp"
#include "sim/part/bus_spec.hpp"
#include "sim/part/status.hpp"

namespace segdrv {

class Family;

/// One of the fields that lie side by side in a word, from bit 0 up.
struct BitField {
  std::string_view name;
  int width = 1;
};

/// Calls `visit(field, value)` for each.
template <typename Visit>
void for_each_bit_field(std::span<const BitField> fields, std::uint64_t word, Visit visit) {
  for (const BitField& field : fields) {
    visit(field, static_cast<int>(word & ((1U << field.width) - 1)));
    word >>= field.width;
  }
}

/// The last edge at which a register of the RTL may change, where edge 1 first samples the cause.
/// The family's proofs must show these, since the engine skips the cycles after them.
struct RestBounds {
  Cycle input = 0;
  Cycle clock_fall = 0;
  Cycle data_under_high_clock = 0;
  Cycle tick = 0;
  Cycle tick_in_scan = 0;  ///< If a COM line is off its resting level after it.
};

struct PowerMode {
  std::string_view name;
  Microamps current;
};

struct Currents {
  Microamps standby;
  std::vector<PowerMode> power_modes;  ///< With the display on, the thriftiest first.
};

struct PartSpec {
  const Family* family = nullptr;
  std::size_t index = 0;  ///< Among the family's parts.
  std::string_view name;
  std::string features;  ///< What sets it apart, for `segdrv chips`.
  BusSpec bus;

  int addresses = 0;  ///< Of RAM. Address n belongs to SEG n, whether or not that has a pin.
  int first_seg = 0;
  int seg_count = 0;
  Level resting_level = 0;       ///< Of every COM and SEG pin while nothing is scanned.
  bool stops_mid_frame = false;  ///< Turning the display off takes the pins there at once.
  std::span<const BitField> other_outputs;  ///< Of `OutputPins::others`.
  std::span<const BitField> registers;      ///< Of `Mode::registers`.
  bool has_software_reset = false;

  int tick_hz = 0;  ///< Of the internal oscillator, typically.
  OscillatorLimits oscillator;
  double low_vdd = 0;  ///< Below this, the next limits hold in the place of those above.
  OscillatorLimits low_vdd_oscillator;
  OscinLimits oscin;
  std::string_view oscin_rate_symbol;
  std::string_view oscin_duty_symbol;
  std::string_view oscin_hint;  ///< A sentence to add when that pin lacks its clock.
  int longest_frame_ticks = 0;
  RestBounds rest;

  SupplyLimits supply;
  Time power_on_wait = 0;  ///< Before the first transfer.
  Time shortest_off = 0;   ///< A shorter cut of the supply may bring no power-on reset.
  Currents currents;
  /// From here up a second column of the datasheet holds: the next, and `BusSpec::high_vdd_limits`.
  double high_vdd = std::numeric_limits<double>::infinity();
  Currents high_vdd_currents;

  [[nodiscard]] bool has(Pin pin) const { return bus.has(pin); }
  [[nodiscard]] int end_seg() const { return first_seg + seg_count; }
  [[nodiscard]] bool has_seg(int seg) const { return seg >= first_seg && seg < end_seg(); }
  /// The level of one of `other_outputs`; nothing if the part has none of that name.
  [[nodiscard]] std::optional<int> output(const OutputPins& pins, std::string_view called) const {
    std::optional<int> level;
    for_each_bit_field(other_outputs, pins.others, [&](const BitField& field, int value) {
      if (field.name == called) level = value;
    });
    return level;
  }
  /// Every pixel that the pins can drive.
  [[nodiscard]] Pixels all_pixels() const;
};

/// One hex digit for each address of the part.
template <typename Tag>
std::string to_hex(const PartSpec& part, const PerSeg<Tag>& nibbles) {
  std::string digits(part.addresses, '0');
  for (int address = 0; address < part.addresses; ++address) {
    digits[address] = "0123456789abcdef"[nibbles[address] & 0xf];
  }
  return digits;
}

}  // namespace segdrv
