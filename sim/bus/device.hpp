#pragma once

#include <limits>
#include <stdexcept>

#include "sim/base/time.hpp"
#include "sim/part/pins.hpp"

namespace segdrv {

/// Later than any time.
inline constexpr Time kNoChange = std::numeric_limits<Time>::max();

/// Something on the bus: the part, or another I2C target, which drives only `sda_pull`.
class BusDevice {
 public:
  virtual ~BusDevice() = default;

  /// The lines have these levels from `time` on. SDA is low if anyone pulls it.
  virtual void on_lines(Time time, Pins lines) = 0;
  /// Lets time pass up to `end`. If the outputs change by then, it stops and returns when; else it
  /// returns `kNoChange`.
  virtual Time run_until(Time end) = 0;
  /// When another target means to move SDA. The bus stops there, so that the part sees it in time.
  [[nodiscard]] virtual Time next_move() const { return kNoChange; }

  [[nodiscard]] const OutputPins& outputs() const { return outputs_; }

 protected:
  OutputPins outputs_;
};

/// Thrown by a device that cannot go on. The bus's time stops at `time`.
struct DeviceFault : std::runtime_error {
  DeviceFault(Time at, const std::string& cause) : std::runtime_error(cause), time(at) {}
  Time time;
};

}  // namespace segdrv
