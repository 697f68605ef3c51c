// The pins of a part. One that it lacks counts as high if an input, and stays idle if an output.
#pragma once

#include <cstdint>

#include "segdrv/golden/holtek/scan.hpp"

namespace segdrv::holtek {

/// A word of the flags below, each set while its line is high.
using Inputs = unsigned;
inline constexpr Inputs kCs = 1;
inline constexpr Inputs kWr = 2;
inline constexpr Inputs kRd = 4;
inline constexpr Inputs kData = 8;  ///< The line itself, the part's own drive included.
inline constexpr Inputs kOsci = 16;
inline constexpr Inputs kReset = 32;  ///< Power-on reset.

/// As the pull-ups leave the bus.
inline constexpr Inputs kIdleBus = kCs | kWr | kRd | kData;

struct Outputs {
  LcdPins lcd;
  bool data_oe = false;
  bool data = true;  ///< True too while the line is released.
  bool irq_pull = false;
  std::uint8_t bz = 0;  ///< BZ in bit 0, and its inverse pin in bit 1.

  bool operator==(const Outputs&) const = default;
};

}  // namespace segdrv::holtek
