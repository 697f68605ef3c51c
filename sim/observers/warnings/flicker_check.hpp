// `flicker`, measured at the frame marker.
#pragma once

#include "segdrv/golden/state.hpp"
#include "sim/observers/warnings/conditions.hpp"
#include "sim/observers/warnings/warning_log.hpp"

namespace segdrv {

class FlickerCheck {
 public:
  FlickerCheck(const Part& part, WarningLog& log) : part_(&part), log_(&log) {}

  void on_settings(const Settings& settings);
  void on_frame_start(Time time);
  /// Judges the frames that the present settings are about to bring.
  void foresee(Time now, Outlook outlook, WarningLog& log) const;

 private:
  void report(Time time, Time frame, WarningLog& log) const;

  const Part* part_;
  WarningLog* log_;
  Settings settings_;
  std::optional<Time> started_;  ///< The latest frame, if the display has been on since.
  Time last_frame_ = 0;
  bool flickering_ = false;
};

}  // namespace segdrv
