// `flicker`, measured at the frame marker.
#pragma once

#include "sim/observers/warnings/conditions.hpp"
#include "sim/observers/warnings/warning_log.hpp"
#include "sim/part/part.hpp"

namespace segdrv {

class FlickerCheck {
 public:
  FlickerCheck(const PartSpec& part, WarningLog& log) : part_(&part), log_(&log) {}

  void on_mode(const Mode& mode);
  void on_frame_start(Time time);
  /// Judges the frames that the present settings are about to bring.
  void foresee(Time now, Outlook outlook, WarningLog& log) const;

 private:
  void report(Time time, Time frame, WarningLog& log) const;

  const PartSpec* part_;
  WarningLog* log_;
  Mode mode_;
  std::optional<Time> started_;  ///< The latest frame, if the display has been on since.
  Time last_frame_ = 0;
  bool flickering_ = false;
};

}  // namespace segdrv
