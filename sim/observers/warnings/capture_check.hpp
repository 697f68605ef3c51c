// `capture-differs`: a captured part answered otherwise than the clone.
#pragma once

#include <cstdint>
#include <optional>

#include "sim/observers/warnings/conditions.hpp"
#include "sim/observers/warnings/history.hpp"
#include "sim/observers/warnings/warning_log.hpp"

namespace segdrv {

/// So many differences get a warning each. One more counts the rest.
inline constexpr std::int64_t kMostDifferencesListed = 50;

class CaptureCheck {
 public:
  CaptureCheck(const History& history, WarningLog& log) : history_(&history), log_(&log) {}

  void begin_capture(const CaptureTraits& traits) { traits_ = traits; }
  void on_difference(const Difference& difference);

 private:
  const History* history_;
  WarningLog* log_;
  CaptureTraits traits_;
  std::int64_t listed_ = 0;
};

}  // namespace segdrv
