// Finds STARTs, STOPs and bits in samples of SCL and SDA, by the rules of docs/timing.md.
#pragma once

#include <algorithm>
#include <cmath>
#include <optional>

#include "segdrv/golden/bus_event.hpp"

namespace segdrv::golden {

/// A level that changes only when enough samples in a row disagree with it.
class SteadyLevel {
 public:
  explicit SteadyLevel(int samples) : needed_(samples) {}

  /// Returns whether the level changed.
  bool sample(bool value) {
    disagreeing_ = value == level_ ? 0 : disagreeing_ + 1;
    if (disagreeing_ < needed_) return false;
    set(value);
    return true;
  }
  void set(bool level) {
    level_ = level;
    disagreeing_ = 0;
  }

  [[nodiscard]] bool level() const { return level_; }
  [[nodiscard]] bool at_rest() const { return disagreeing_ == 0; }

 private:
  int needed_;
  int disagreeing_ = 0;
  bool level_ = true;
};

class I2cSampler {
 public:
  /// Both lines count as having been high for ever.
  explicit I2cSampler(int clock_hz, int sda_hold_ns = 0)
      : scl_(filter_samples(clock_hz)),
        sda_(filter_samples(clock_hz)),
        held_(condition_samples(clock_hz, sda_hold_ns)) {}

  std::optional<BusEvent> sample(bool scl, bool sda) {
    const bool scl_changed = scl_.sample(scl);
    sda_.sample(sda);
    if (scl_changed && scl_.level()) {
      held_.set(sda_.level());
      pulse_is_bit_ = true;
    } else if (scl_changed) {
      held_.set(held_.level());
      if (pulse_is_bit_) return held_.level() ? BusEvent::One : BusEvent::Zero;
    } else if (scl_.level() && held_.sample(sda_.level())) {
      pulse_is_bit_ = false;
      return held_.level() ? BusEvent::Stop : BusEvent::Start;
    }
    return std::nullopt;
  }

  /// Whether more of the last sample would change nothing.
  [[nodiscard]] bool at_rest() const { return scl_.at_rest() && sda_.at_rest() && held_.at_rest(); }

 private:
  /// One more than a 50 ns spike can cover.
  static int filter_samples(int clock_hz) { return clock_hz / 20'000'000 + 2; }
  /// SDA must stand under a high SCL for 200 ns, and for longer than the hold time.
  static int condition_samples(int clock_hz, int sda_hold_ns) {
    const double hold_clocks = std::ceil(clock_hz / 1e3) * sda_hold_ns / 1e6;
    return std::max(clock_hz / 5'000'000, static_cast<int>(std::ceil(hold_clocks))) + 1;
  }

  SteadyLevel scl_;
  SteadyLevel sda_;
  SteadyLevel held_;  ///< SDA as of SCL's rise, or of a START or STOP since.
  bool pulse_is_bit_ = true;
};

}  // namespace segdrv::golden
