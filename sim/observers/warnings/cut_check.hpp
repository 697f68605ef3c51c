// `supply-cut`: a capture shows the supply go, or all the lines go low as if it had.
#pragma once

#include <memory>
#include <optional>

#include "sim/bus/monitor.hpp"
#include "sim/observers/warnings/history.hpp"
#include "sim/observers/warnings/warning_log.hpp"

namespace segdrv {

class CutCheck {
 public:
  CutCheck(const Monitor& monitor, const History& history)
      : monitor_(&monitor), history_(&history) {}

  /// From a channel that carries the supply.
  void on_power(Time time, bool on);
  /// For a capture that has no such channel. Returns whether a probable cut has just ended.
  bool on_inputs(Time time, Pins before, Pins after);
  void end_capture(Time time) {
    if (restarted_) restarted_->advance(time + time_of(kRestCycles));
  }

  /// Whether all the lines went low on an idle bus, for long, and no bit has followed.
  [[nodiscard]] bool is_probable_cut(Time until) const;
  void conclude(Time end, WarningLog& log) const;

 private:
  struct Cuts {
    std::int64_t count = 0;
    Time first = 0;
    Time first_length = 0;

    void add(Time from, Time to);
  };

  const Monitor* monitor_;
  const History* history_;
  Cuts cuts_;
  std::optional<Time> off_since_;
  Time left_idle_ = 0;
  std::optional<Time> down_since_;
  std::optional<Time> down_until_;  ///< When the first line rose again.
  /// What a part would make of the traffic, had it been reset by the latest probable cut.
  std::unique_ptr<Monitor> restarted_;
};

}  // namespace segdrv
