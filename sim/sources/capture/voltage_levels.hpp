// Turns an oscilloscope's volts into levels.
#pragma once

#include <cmath>
#include <cstdint>
#include <map>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

namespace segdrv::capture {

/// No logic line reaches this, so a column that does is in some other unit.
inline constexpr double kMostVolts = 100;

/// Oscilloscopes write 9.9E+37, or the like, for a sample beyond their range.
inline bool is_over_range(double volts) { return std::abs(volts) > 1e12; }

/// "3.28", "3,28 V" or "80 mV". `scale` is the volts in a number that names no unit.
std::optional<double> parse_volts(std::string_view cell, double scale);

inline constexpr double kVoltsPerStep = 0.01;

/// A channel's usual low and high, to the nearest step.
struct Rails {
  double low = 0;
  double high = 0;

  [[nodiscard]] bool are_volts() const { return low > -kMostVolts && high < kMostVolts; }
};

/// How often a channel had each voltage.
class VoltageHistogram {
 public:
  void add(double volts);
  /// The usual voltages below and above the middle, which spikes and overshoot do not move.
  [[nodiscard]] Rails rails() const;

 private:
  /// The step of the sample that has `rank` lower ones.
  [[nodiscard]] int step_at(std::int64_t rank) const;

  std::map<int, std::int64_t> counts_;  ///< By step.
  std::int64_t total_ = 0;
};

/// A Schmitt trigger.
struct Threshold {
  double falls_below = 0;
  double rises_above = 0;
  bool is_still = false;  ///< The channel has only noise, and keeps the level `is_high`.
  bool is_high = false;
  double lost_swing = 0;  ///< Of a still channel, if that is enough to be a signal.

  [[nodiscard]] bool level(double volts, std::optional<bool> before) const {
    if (is_still) return is_high;
    if (!before) return 2 * volts > falls_below + rises_above;
    return *before ? volts >= falls_below : volts > rises_above;
  }
};

/// One for each channel of a file: at 40% and 60% of its swing.
std::vector<Threshold> find_thresholds(std::span<const VoltageHistogram> channels);

}  // namespace segdrv::capture
