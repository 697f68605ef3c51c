#pragma once

#include <memory>

#include "sim/bus/master.hpp"
#include "sim/tools/linux/device_file.hpp"

namespace segdrv::exec {

/// /dev/i2c-N, as the kernel's i2c-dev offers it.
std::unique_ptr<DeviceFile> open_i2c_dev(Master& master);

}  // namespace segdrv::exec
