#pragma once

#include "sim/base/time.hpp"
#include "sim/part/pins.hpp"

namespace segdrv {

/// Watches the part's outputs. Calls come in order of time, starting with their present values.
class OutputObserver {
 public:
  virtual ~OutputObserver() = default;

  virtual void on_outputs(Time /*time*/, const OutputPins& /*outputs*/) {}
};

/// Watches its inputs too, in the same way.
class Observer : public OutputObserver {
 public:
  /// What the rest of the bus drives, so SDA is without the part's own pull.
  virtual void on_inputs(Time /*time*/, Pins /*inputs*/) {}
};

}  // namespace segdrv
