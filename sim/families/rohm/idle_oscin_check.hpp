// `oscin-not-low`.
#pragma once

#include "sim/families/rohm/rohm.hpp"
#include "sim/observers/warnings/conditions.hpp"
#include "sim/observers/warnings/warning_log.hpp"

namespace segdrv::rohm {

class IdleOscinCheck {
 public:
  explicit IdleOscinCheck(const Part& part) : part_(&part) {}

  void on_mode(Time time, const Mode& mode);
  void on_oscin(Time time, bool level);
  void conclude(Time now, std::optional<Outlook> outlook, WarningLog& log) const;

 private:
  /// Judges the time up to `now`, in which neither the pin nor the settings changed.
  void advance(Time now);

  const Part* part_;
  bool must_be_low_ = false;
  bool high_ = false;
  Time fell_ = kLongAgo;
  std::optional<Time> since_;  ///< When it began to be high or to move, while it must be low.
  bool counted_ = false;       ///< That spell is in `count_`.
  std::int64_t count_ = 0;
  Time first_ = 0;
};

}  // namespace segdrv::rohm
