#pragma once

#include <memory>

#include "sim/tools/linux/spi_controller.hpp"

namespace segdrv::exec {

/// The settings of one /dev/spidevB.C. They belong to the node, and not to a descriptor.
struct SpiNode {
  std::uint32_t mode = SPI_MODE_0;
  std::uint8_t bits_per_word = 8;
  std::uint32_t speed_hz = 0;  ///< 0 until it is set, and again after the last `close`.
  int users = 0;
  bool has_sent = false;
  bool default_speed_was_read = false;
  bool used_default_speed = false;  ///< It set none, or it may have passed back what it read.
};

/// /dev/spidevB.C, as the kernel's spidev offers it. Both arguments must outlive the file.
std::unique_ptr<DeviceFile> open_spidev(SpiController& controller, SpiNode& node);

}  // namespace segdrv::exec
