// `too-early`.
#pragma once

#include "sim/bus/monitor.hpp"
#include "sim/observers/warnings/conditions.hpp"
#include "sim/observers/warnings/warning_log.hpp"

namespace segdrv {

class PowerCheck final : public BusListener {
 public:
  PowerCheck(const PartSpec& part, WarningLog& log) : part_(&part), log_(&log) {}

  void on_power(Time time, bool on);
  void on_start(Time time) override;

 private:
  const PartSpec* part_;
  WarningLog* log_;
  bool powered_ = true;
  Time changed_ = kLongAgo;  ///< A run begins after the first wait, so only later ones count.
};

}  // namespace segdrv
