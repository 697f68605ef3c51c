// Estimates the supply current from the datasheet's figures. docs/supply.md has the method.
#pragma once

#include <vector>

#include "sim/bus/monitor.hpp"

namespace segdrv {

/// Averages over the run, without the glass's load.
struct CurrentEstimate {
  double typical_ua = 0;
  double max_ua = 0;
  double lowest_mode_ua = 0;  ///< The typical one, had it always been the thriftiest power mode.
  std::string_view lowest_mode;
};

class CurrentMeter final : public BusListener {
 public:
  explicit CurrentMeter(const PartSpec& part)
      : part_(&part), spent_(kFirstMode + part.currents.power_modes.size()) {}

  void on_effect(const Transfer& transfer, const Effect& effect) override;
  void on_power_on_reset(Time time) override;
  void on_power(Time time, bool on);

  [[nodiscard]] CurrentEstimate estimate(Time now, double vdd) const;

 private:
  /// Those from `kFirstMode` on are the power modes, with the display on.
  enum Activity { kOff, kStandby, kFirstMode };

  void change_to(int activity, Time time);

  const PartSpec* part_;
  std::vector<Time> spent_;
  int activity_ = kStandby;
  Time since_ = 0;
};

}  // namespace segdrv
