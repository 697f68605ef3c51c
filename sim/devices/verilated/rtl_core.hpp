#pragma once

#include <memory>

#include "segdrv/golden/part.hpp"
#include "sim/devices/core.hpp"

namespace segdrv {

/// The verilated `segdrv_core` with the parameters of that part's top. Instances are independent.
std::unique_ptr<Core> make_rtl_core(const Part& part);

}  // namespace segdrv
