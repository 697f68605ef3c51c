// `supply`.
#pragma once

#include "segdrv/golden/state.hpp"
#include "sim/observers/warnings/conditions.hpp"
#include "sim/observers/warnings/warning_log.hpp"

namespace segdrv {

class SupplyCheck {
 public:
  /// Checks the part's range at once.
  SupplyCheck(const Part& part, Supply supply, WarningLog& log);

  void on_settings(Time time, const Settings& settings);

 private:
  const Part* part_;
  WarningLog* log_;
  double swing_ = 0;
  bool high_power_ = false;
};

}  // namespace segdrv
