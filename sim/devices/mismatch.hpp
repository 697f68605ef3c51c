#pragma once

#include <string>

#include "sim/bus/device.hpp"
#include "sim/part/part.hpp"
#include "sim/part/pins.hpp"

namespace segdrv {

/// Thrown on the first cycle in which the RTL and the golden model disagree.
class Mismatch : public DeviceFault {
 public:
  struct Difference {
    std::string pin;  ///< "com2", "seg17", "sda_pull", "frame", or another output's name.
    int rtl = 0;
    int golden = 0;
  };

  Mismatch(const PartSpec& part, Cycle at, const OutputPins& from_rtl,
           const OutputPins& from_golden);
  /// The pins agree, but a register does not. `first.pin` names it: "address", "ram17", "blink".
  Mismatch(const PartSpec& part, Cycle at, const OutputPins& outputs, const Status& from_rtl,
           const Status& from_golden);

  Cycle cycle;
  Difference first;
  OutputPins rtl;
  OutputPins golden;

 private:
  Mismatch(Cycle at, const OutputPins& from_rtl, const OutputPins& from_golden,
           Difference difference);
};

}  // namespace segdrv
