// `unwritten-ram`. Data that follows "display on" within the first frame is in time, because
// nobody sees less than a frame.
#pragma once

#include <optional>

#include "sim/observers/warnings/history.hpp"
#include "sim/observers/warnings/warning_log.hpp"

namespace segdrv {

class RamCheck {
 public:
  /// `visible` has the pixels that can be seen at all.
  RamCheck(const History& history, const Pixels& visible, WarningLog& log)
      : history_(&history), log_(&log), visible_(&visible) {}

  void on_write(Time time, RamWrite write);
  void on_power_on_reset(Time time);
  /// The history has new settings or pins from `time` on.
  void update(Time time);
  void on_frame_start(Time time) {
    if (frame_starts_left_ > 0 && --frame_starts_left_ == 0) shown_ = time;
  }

  /// If `frames_come`, what is about to be shown counts too.
  void conclude(WarningLog& log, bool frames_come = false) const;

 private:
  [[nodiscard]] Pixels unwritten() const;
  void report_if_shown_before(Time time);

  const History* history_;
  WarningLog* log_;
  const Pixels* visible_;
  Ram written_;                  ///< The cells that have been.
  std::optional<Time> exposed_;  ///< Since when the settings have let unwritten RAM through.
  int frame_starts_left_ = 0;
  std::optional<Time> shown_;  ///< When a whole frame of it was complete; not yet reported.
};

}  // namespace segdrv
