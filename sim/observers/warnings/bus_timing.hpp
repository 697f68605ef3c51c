// `timing`, for the bus.
#pragma once

#include <memory>

#include "sim/bus/monitor.hpp"
#include "sim/observers/warnings/conditions.hpp"
#include "sim/observers/warnings/warning_log.hpp"

namespace segdrv {

class BusTimingCheck {
 public:
  virtual ~BusTimingCheck() = default;

  virtual void begin_capture(CaptureTraits traits) = 0;
  virtual void on_inputs(Time time, Pins before, Pins after) = 0;
  virtual void conclude(WarningLog& log) const = 0;
  /// Before any traffic. Only a part with a select has limits that depend on it.
  virtual void set_vdd(double /*vdd*/) {}
};

/// It listens to `monitor` from now on.
std::unique_ptr<BusTimingCheck> make_i2c_timing_check(Monitor& monitor);
std::unique_ptr<BusTimingCheck> make_select_timing_check(const PartSpec& part);
std::unique_ptr<BusTimingCheck> make_read_timing_check(const PartSpec& part);

}  // namespace segdrv
