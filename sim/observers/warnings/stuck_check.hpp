// `bus-stuck`: a line that any device may pull low stays low.
#pragma once

#include <optional>
#include <string>

#include "sim/bus/monitor.hpp"
#include "sim/observers/warnings/warning_log.hpp"

namespace segdrv {

/// Longer than sensors stretch the clock for a measurement.
inline constexpr Time kStuckTime = 200 * kMillisecond;
/// Enough for a data line that is still low when the run ends.
inline constexpr Time kStuckAtEndTime = 10 * kMillisecond;

class StuckCheck {
 public:
  explicit StuckCheck(const Monitor& monitor) : monitor_(&monitor) {}

  void on_address(std::uint8_t byte) {
    if (byte != 0) last_address_ = byte;  // A stuck data line reads as 00h.
    if (parked_ && long_phases_ == 0) kept_.add(*parked_, "parked");
    parked_.reset();
  }
  /// The lines as all devices leave them.
  void on_lines(Time time, bool clock, bool data) {
    if (clock != clock_) {
      if (time - clock_since_ >= kPause || long_phases_ > 0) end_long_phase(time);
      last_phase_ = time - clock_since_;
      clock_since_ = time;
      clock_ = clock;
    }
    if (data != data_) {
      if (clock_) parked_.reset();
      if (data && time - data_since_ >= kStuckTime) end_low_data(time);
      data_since_ = time;
      data_ = data;
    }
  }
  /// The host let go of the data line under a high clock, and the part did not.
  void on_failed_stop(Time time);
  /// The latest long lows have another cause.
  void excuse() { pending_ = {}; }

  /// "SDA has been low since 1 ms.", if a line is stuck at `end`.
  [[nodiscard]] std::optional<std::string> stuck_at(Time end, bool host_may_hold) const;
  /// Without an `end`, the present lows have another cause.
  void conclude(std::optional<Time> end, bool host_may_hold, WarningLog& log) const;

 private:
  static constexpr Time kPause = kMillisecond;

  [[gnu::cold]] void end_long_phase(Time time);
  [[gnu::cold]] void end_low_data(Time time);
  /// Before any traffic, two lows are a host that has yet to set its pins up.
  [[nodiscard]] bool is_parked() const { return !clock_ && !data_ && !last_address_; }
  [[nodiscard]] bool is_pausing(Time time) const;
  [[nodiscard]] std::optional<Pin> line_stuck_at(Time end, bool host_may_hold) const;
  [[nodiscard]] Warning held_low(Pin pin, Time until, bool released) const;
  void add_pending(WarningLog& log) const;

  const Monitor* monitor_;
  bool clock_ = true;
  bool data_ = true;
  Time clock_since_ = 0;
  Time data_since_ = 0;
  Time last_phase_ = 0;
  Time paused_at_ = -1;  ///< When a pause ended in which only the data line was low.
  std::optional<std::uint8_t> last_address_;
  int long_phases_ = 0;  ///< Of the clock, in a row.
  WarningLog pending_;   ///< Since those began.
  WarningLog kept_;
  std::optional<Warning> parked_;  ///< It counts if an address follows with no new START.
};

}  // namespace segdrv
