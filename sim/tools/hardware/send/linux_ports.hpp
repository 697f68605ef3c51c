// The kernel's i2c-dev and spidev, as on a Raspberry Pi.
#pragma once

#include <fcntl.h>

#include <cerrno>

#include "sim/base/descriptor.hpp"
#include "sim/base/input_error.hpp"
#include "sim/tools/hardware/send/chip_port.hpp"

namespace segdrv {

std::unique_ptr<ChipPort> open_i2c_port(const std::string& path, const PartSpec& part);
std::unique_ptr<ChipPort> open_spi_port(const std::string& path, const PartSpec& part);

/// `module` makes such nodes, and `group` usually owns them.
inline Descriptor open_node(const std::string& path, const std::string& module,
                            const std::string& group) {
  Descriptor node(::open(path.c_str(), O_RDWR | O_NOCTTY | O_CLOEXEC));
  if (node) return node;
  const int error = errno;
  std::string cause = "cannot open the port: " + last_error();
  if (error == ENOENT) cause += "; is the bus enabled, and the module " + module + " loaded?";
  if (error == EACCES) cause += "; it is usually for members of the group " + group;
  throw InputError(path, cause);
}

}  // namespace segdrv
