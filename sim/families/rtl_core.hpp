#pragma once

#include <memory>

#include "sim/devices/core.hpp"

namespace segdrv {

/// The family's verilated core, with the parameters of that part's top. Instances are independent.
std::unique_ptr<Core> make_rtl_core(const PartSpec& part);

}  // namespace segdrv
