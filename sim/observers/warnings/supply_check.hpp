// `supply`, `glass-voltage` and `off-voltage`.
#pragma once

#include <optional>

#include "segdrv/golden/state.hpp"
#include "sim/observers/supply/voltages.hpp"
#include "sim/observers/warnings/warning_log.hpp"

namespace segdrv {

class SupplyCheck {
 public:
  SupplyCheck(const Part& part, WarningLog& log) : part_(&part), log_(&log), volts_(part, {}) {}

  void set_voltages(Voltages volts) { volts_ = volts; }
  void set_rated_volts(std::optional<double> volts) { rated_volts_ = volts; }
  /// `powered` is false if they come of a cut in the supply.
  void on_settings(Time time, const Settings& settings, bool powered);
  void conclude(WarningLog& log) const;

 private:
  void check_high_power(Time time);
  void check_glass(Time time);
  void check_resting_voltage(Time time);

  const Part* part_;
  WarningLog* log_;
  Voltages volts_;
  std::optional<double> rated_volts_;
  Settings settings_;
};

}  // namespace segdrv
