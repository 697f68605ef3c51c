#pragma once

#include <string>

#include "segdrv/golden/pins.hpp"
#include "segdrv/golden/state.hpp"
#include "sim/bus/device.hpp"

namespace segdrv {

/// Thrown on the first cycle in which the RTL and the golden model disagree.
class Mismatch : public DeviceFault {
 public:
  struct Difference {
    std::string pin;  ///< "com2", "seg17", "sda_pull", "frame", "led1" or "power".
    int rtl = 0;
    int golden = 0;
  };

  Mismatch(Cycle at, const Outputs& from_rtl, const Outputs& from_golden);
  /// The pins agree, but a register does not. `first.pin` names it: "address", "ram17", "blink".
  Mismatch(Cycle at, const Outputs& outputs, const State& from_rtl, const State& from_golden);

  Cycle cycle;
  Difference first;
  Outputs rtl;
  Outputs golden;

 private:
  Mismatch(Cycle at, const Outputs& from_rtl, const Outputs& from_golden, Difference difference);
};

}  // namespace segdrv
