// The table of parts: what each datasheet says that sets it apart from its siblings.
#pragma once

#include <array>
#include <span>
#include <string_view>

#include "segdrv/golden/common.hpp"

namespace segdrv {

inline constexpr int kMaxAddresses = 36;
inline constexpr int kOscillatorHz = 40'960;
/// The I2C address byte for a write. That for a read is one more.
inline constexpr int kI2cAddressByte = 0x7c;

enum class Bus { I2c, ThreeWire };
enum class CommandSet { OneByte, TwoByte };

/// Minimum times in nanoseconds; 0 where the bus has no such limit.
struct BusTiming {
  int scl_cycle = 0;
  int scl_high = 0;
  int scl_low = 0;
  int data_setup = 0;
  int data_hold = 0;
  int bus_free = 0;
  int start_hold = 0;
  int start_setup = 0;
  int stop_setup = 0;
  int csb_setup = 0;
  int csb_hold = 0;
  int csb_high = 0;
};

/// With nothing on the outputs. A part with two supplies has their sum.
struct SupplyCurrent {
  Microamps standby;
  Microamps save1;
  Microamps normal;                 ///< 0 where the datasheet did not measure this mode.
  std::array<double, 4> by_mode{};  ///< Its table of ratios, from save1 to high.
};

struct Part {
  std::string_view name;
  std::string_view datasheet;  ///< The one that these figures come from.
  Bus bus = Bus::I2c;
  CommandSet commands = CommandSet::OneByte;
  int addresses = 0;  ///< The address wraps to 0 here.
  int first_seg = 0;
  int seg_count = 0;
  bool has_oscin = false;
  bool has_inhb = false;
  bool has_test2 = false;
  bool has_address_bit5 = false;
  bool has_reads = false;
  bool has_slow_blink = false;
  bool has_leds = false;
  BusTiming timing;
  SupplyLimits supply;
  OscinLimits oscin;
  SupplyCurrent current;
  OscillatorLimits oscillator;
  double low_vdd = 0;  ///< Below this, the next limits hold in the place of those above.
  OscillatorLimits low_vdd_oscillator;
  int shortest_off_ms = 0;       ///< tOFF: a shorter cut of the supply may bring no power-on reset.
  int last_allowed_address = 0;  ///< Where the datasheet lets ADSET go beyond RAM; else 0.
  bool reset_forbids_address_bit5 = false;
  bool rests_with_vlcd_on_pixels = false;  ///< When off, COM1-3 are at VSS and the rest at VLCD.

  [[nodiscard]] constexpr bool has_seg(int address) const {
    return address >= first_seg && address < first_seg + seg_count;
  }
};

std::span<const Part> parts();

std::span<const Relative> relatives();

/// Both ignore case and ordering suffixes (`BU9796AFS-E2`), and give null for an unknown name.
/// A relative's name finds the part that it runs as.
const Part* find_part(std::string_view name);
const Relative* find_relative(std::string_view name);

}  // namespace segdrv
