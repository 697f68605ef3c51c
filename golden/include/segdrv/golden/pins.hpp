// The pins of a part. A pin that a part lacks is ignored as an input and 0 as an output.
#pragma once

#include <array>
#include <cstdint>

#include "segdrv/golden/part.hpp"

namespace segdrv {

/// Aligned so that `PinWord` can take it in one piece.
struct alignas(std::uint64_t) Inputs {
  bool scl = true;
  bool sda = true;  ///< SDA on I2C, SD on 3-wire.
  bool csb = true;
  bool oscin = false;
  bool inhb = true;
  bool reset = false;  ///< Power-on reset.

  bool operator==(const Inputs&) const = default;
};

struct Outputs {
  std::array<Level, kComs> com{};
  std::array<Level, kMaxAddresses> seg{};  ///< By SEG number, which is the RAM address.
  std::uint8_t leds = 0;                   ///< LED1 in bit 0; 1 pulls the pin low.
  std::uint8_t power = 0;                  ///< A `Power` code.
  bool sda_pull = false;
  bool frame = false;  ///< High during the first half-slot of each frame.

  bool operator==(const Outputs&) const = default;
};

}  // namespace segdrv
