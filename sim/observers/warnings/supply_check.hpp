// `supply` and `glass-voltage`.
#pragma once

#include <optional>

#include "sim/observers/supply/voltages.hpp"
#include "sim/observers/warnings/warning_log.hpp"
#include "sim/part/part.hpp"

namespace segdrv {

/// Allows for rounding: 3.3 - 0.9 is not quite 2.4 in binary.
constexpr bool is_below(double volts, double limit) { return volts < limit - 1e-9; }
/// "VLCD" or "VDD - VLCD"
std::string_view swing_name(const PartSpec& part);

class SupplyCheck {
 public:
  SupplyCheck(const PartSpec& part, const Voltages& volts, WarningLog& log)
      : part_(&part), log_(&log), volts_(&volts) {}

  void set_rated_volts(std::optional<double> volts) { rated_volts_ = volts; }
  void on_mode(Time time, const Mode& mode);
  void conclude(WarningLog& log) const;

 private:
  void check_glass(Time time);

  const PartSpec* part_;
  WarningLog* log_;
  const Voltages* volts_;
  std::optional<double> rated_volts_;
  bool display_on_ = false;
};

}  // namespace segdrv
