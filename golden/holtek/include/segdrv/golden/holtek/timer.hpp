// The time base and the watchdog behind IRQ.
#pragma once

#include <cstdint>

#include "segdrv/golden/holtek/state.hpp"

namespace segdrv::holtek {

class Timer {
 public:
  /// Any number of ticks, in constant time.
  void pass(const Settings& settings, std::int64_t ticks) {
    if (!settings.system_on || settings.timer_mode == TimerMode::Off) return;
    const auto elapsed = static_cast<std::uint64_t>(ticks);
    const std::uint64_t steps =
        steps_ + ((ticks_into_step(settings) + elapsed) >> step_shift(settings));
    flag_ = flag_ || steps >= kTimeOutSteps;
    steps_ = static_cast<int>(steps % kTimeOutSteps);
    divider_ = static_cast<int>((divider_ + elapsed) % kLongestStep);
  }

  /// How many ticks can pass before one that changes IRQ, or `kNever`.
  [[nodiscard]] std::int64_t quiet_ticks(const Settings& settings) const {
    const TimerMode mode = shown(settings);
    if (mode == TimerMode::Off || (mode == TimerMode::Watchdog && flag_)) return kNever;
    const int span = mode == TimerMode::TimeBase ? kPeriodSteps / 2 : kTimeOutSteps;
    return ((span - steps_ % span) << step_shift(settings)) - ticks_into_step(settings) - 1;
  }

  [[nodiscard]] bool pulls_irq(const Settings& settings) const {
    const TimerMode mode = shown(settings);
    return mode == TimerMode::TimeBase ? base_count() >= kPeriodSteps / 2
                                       : mode == TimerMode::Watchdog && flag_;
  }

  /// CLR TIMER. The watchdog keeps the whole periods that it has counted.
  void clear_time_base() {
    divider_ = 0;
    steps_ -= base_count();
  }
  /// CLR WDT.
  void clear() { *this = Timer(); }

  [[nodiscard]] int divider() const { return divider_; }
  [[nodiscard]] int base_count() const { return steps_ % kPeriodSteps; }
  [[nodiscard]] int watchdog_count() const { return steps_ / kPeriodSteps; }
  [[nodiscard]] bool flag() const { return flag_; }

  bool operator==(const Timer&) const = default;

 private:
  // A step takes from 1 tick at F128 to 128 at F1.
  static constexpr int kLongestStep = 128;
  static constexpr int kPeriodSteps = 256;
  static constexpr int kTimeOutSteps = 4 * kPeriodSteps;

  static int step_shift(const Settings& settings) { return 7 - settings.timer_rate; }
  static TimerMode shown(const Settings& settings) {
    return settings.system_on && settings.irq_on ? settings.timer_mode : TimerMode::Off;
  }
  [[nodiscard]] int ticks_into_step(const Settings& settings) const {
    return divider_ & ((1 << step_shift(settings)) - 1);
  }

  int divider_ = 0;
  int steps_ = 0;  ///< Towards the next time-out.
  bool flag_ = false;
};

}  // namespace segdrv::holtek
