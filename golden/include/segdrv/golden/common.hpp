// The terms that every family's datasheets share.
#pragma once

#include <cstdint>
#include <string_view>

namespace segdrv {

inline constexpr int kComs = 4;

/// A COM or SEG voltage in sixths of the swing.
using Level = std::uint8_t;
inline constexpr Level kFullSwing = 6;

enum class Bias { Third, Half, Static };

/// "1/3", "1/2" or "static"
std::string_view to_string(Bias bias);

/// The recommended operating conditions, in volts. The swing lies between the glass's two rails.
struct SupplyLimits {
  double vdd_min = 0;
  double vdd_max = 0;
  /// True: the swing is VLCD, which may not be below VDD. False: it is VDD less VLCD, and VLCD may
  /// not be negative.
  bool vlcd_is_top_rail = false;
  double swing_min = 0;
  double swing_max = 0;
  double high_power_swing_min = 0;  ///< 0 where the datasheet sets no such condition.
  /// With `vlcd_is_top_rail`: VLCD may not be above VDD, and may be below it.
  bool vlcd_is_within_vdd = false;

  [[nodiscard]] constexpr double swing(double vdd, double vlcd) const {
    return vlcd_is_top_rail ? vlcd : vdd - vlcd;
  }
};

/// The external clock; 0 where the datasheet gives no such limit.
struct OscinLimits {
  int min_hz = 0;
  int max_hz = 0;
  int min_duty_percent = 0;
  int max_duty_percent = 0;
};

struct Microamps {
  double typical = 0;  ///< 0 where the datasheet gives only a maximum.
  double max = 0;
};

/// The widest limits of the internal oscillator, as ticks a second.
struct OscillatorLimits {
  int min_hz = 0;
  int max_hz = 0;
};

/// A driver that has no row of its own, and runs as one of the parts.
struct Relative {
  std::string_view name;
  std::string_view runs_as;
  std::string_view basis;  ///< What that rests on.
};

namespace golden {

/// Which edges in a row have a tick.
enum class Ticks { None, First, Every };

constexpr Ticks after_first(Ticks ticks) { return ticks == Ticks::Every ? ticks : Ticks::None; }

}  // namespace golden
}  // namespace segdrv
