#pragma once

#include "segdrv/segdrv.hpp"
#include "sim/bus/i2c_message.hpp"

namespace segdrv {

/// A display as the host of an I2C message, so that its bytes can be refused.
struct DisplayHost {
  Display& display;

  void begin() { display.begin(); }
  bool write(std::uint8_t byte) { return display.send(byte); }
  std::uint8_t read(bool acknowledge) { return display.receive(acknowledge); }
};

}  // namespace segdrv
