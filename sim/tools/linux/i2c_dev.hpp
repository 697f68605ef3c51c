#pragma once

#include <memory>

#include "sim/tools/linux/i2c_adapter.hpp"

namespace segdrv::exec {

/// /dev/i2c-N, as the kernel's i2c-dev offers it. `adapter` must outlive the file.
std::unique_ptr<DeviceFile> open_i2c_dev(I2cAdapter& adapter);

}  // namespace segdrv::exec
