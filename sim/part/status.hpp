// What the commands have set, in terms that hold for any part.
#pragma once

#include <cstdint>
#include <string_view>

#include "segdrv/golden/common.hpp"
#include "sim/part/per_seg.hpp"

namespace segdrv {

struct Mode {
  bool display_on = false;
  bool all_on = false;  ///< These two override RAM.
  bool all_off = false;
  bool external_clock = false;
  bool stays_awake = false;  ///< It draws its working current even with the display off.
  int oscin_prescale = 1;    ///< The periods of an external clock that make a tick.
  Bias bias = Bias::Third;
  int rows = kComs;  ///< That a frame selects.
  int frame_ticks = 0;
  int power = 0;  ///< Which of `Currents::power_modes`.
  /// All the settings, as the family keeps them. The other fields follow from these.
  std::uint32_t registers = 0;
  double blink_period_s = 0;  ///< A lit and a dark half on the internal clock; 0 for no blink.

  bool operator==(const Mode& other) const { return registers == other.registers; }
};

struct Status {
  Mode mode;
  int address = 0;  ///< The next one.
  Ram ram;          ///< 0 where there is no SEG pin.

  bool operator==(const Status&) const = default;
};

/// "static", "1/2", "1/3" or "1/4"
std::string_view duty_name(int rows);

}  // namespace segdrv
