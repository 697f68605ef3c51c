#pragma once

#include "segdrv/golden/pins.hpp"
#include "sim/base/time.hpp"

namespace segdrv {

/// Watches the part's pins. Calls come in order of time, starting with both sides' present values.
class Observer {
 public:
  virtual ~Observer() = default;

  /// What the rest of the bus drives, so SDA is without the part's own pull.
  virtual void on_inputs(Time /*time*/, const Inputs& /*inputs*/) {}
  virtual void on_outputs(Time /*time*/, const Outputs& /*outputs*/) {}
};

}  // namespace segdrv
