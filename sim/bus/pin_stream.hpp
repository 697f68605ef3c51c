// The two streams that join the stages: sources feed a `PinSink`, and the engine feeds `Observer`s.
#pragma once

#include "segdrv/golden/pins.hpp"
#include "sim/base/time.hpp"

namespace segdrv {

/// Times never decrease.
class PinSink {
 public:
  virtual ~PinSink() = default;

  /// The input pins have these values from `time` on.
  virtual void drive(Time time, const Inputs& inputs) = 0;
  /// Nothing changes before `time`.
  virtual void run_until(Time time) = 0;
};

/// Calls come in order of time, starting with both sides' values at time 0.
class Observer {
 public:
  virtual ~Observer() = default;

  /// As the source drove them: at their exact time, and SDA without the part's pull.
  virtual void on_inputs(Time /*time*/, const Inputs& /*inputs*/) {}
  virtual void on_outputs(Time /*time*/, const Outputs& /*outputs*/) {}
};

}  // namespace segdrv
