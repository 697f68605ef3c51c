// `timing`, for the bus.
#pragma once

#include <memory>

#include "segdrv/golden/pins.hpp"
#include "sim/observers/warnings/warning_log.hpp"

namespace segdrv {

class BusTimingCheck {
 public:
  virtual ~BusTimingCheck() = default;

  virtual void allow_for(Time sample_period) = 0;
  virtual void on_inputs(Time time, const Inputs& before, const Inputs& after) = 0;
  /// No pin has changed up to `now`.
  virtual void conclude(Time now, WarningLog& log) = 0;
};

std::unique_ptr<BusTimingCheck> make_i2c_timing_check(const Part& part);
std::unique_ptr<BusTimingCheck> make_three_wire_timing_check(const Part& part);

}  // namespace segdrv
