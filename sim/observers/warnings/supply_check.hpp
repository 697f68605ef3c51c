// `supply`.
#pragma once

#include "segdrv/golden/state.hpp"
#include "sim/observers/warnings/conditions.hpp"
#include "sim/observers/warnings/warning_log.hpp"

namespace segdrv {

class SupplyCheck {
 public:
  SupplyCheck(const Part& part, Supply supply, WarningLog& log);

  void on_settings(Time time, const Settings& settings);
  void conclude(WarningLog& log) const;

 private:
  const Part* part_;
  WarningLog* log_;
  double vdd_;
  double vlcd_;
  bool high_power_ = false;
};

}  // namespace segdrv
