// Estimates the supply current from the datasheet's figures. docs/supply.md has the method.
#pragma once

#include <array>

#include "sim/bus/monitor.hpp"

namespace segdrv {

/// Averages over the run, without the glass's load.
struct CurrentEstimate {
  double typical_ua = 0;
  double max_ua = 0;
  double lowest_mode_ua = 0;  ///< The typical one, had the display always been on in save1.
};

class CurrentMeter final : public BusListener {
 public:
  explicit CurrentMeter(const Part& part) : figures_(&part.current) {}

  void on_effect(const Transfer& transfer, const Effect& effect) override;
  void on_power_on_reset(Time time) override;
  void on_power(Time time, bool on);

  [[nodiscard]] CurrentEstimate estimate(Time now) const;

 private:
  /// The first four are the codes of `Power`.
  enum Activity { kStandby = 4, kOff, kActivities };

  void change_to(int activity, Time time);

  const SupplyCurrent* figures_;
  std::array<Time, kActivities> spent_{};
  int activity_ = kStandby;
  Time since_ = 0;
};

}  // namespace segdrv
