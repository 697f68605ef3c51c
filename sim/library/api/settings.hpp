#pragma once

#include "segdrv/segdrv.h"
#include "sim/part/part.hpp"

namespace segdrv {

/// A member for which the part's JSON report has no field is 0 or "".
segdrv_settings public_settings(const PartSpec& part, const Status& status);

}  // namespace segdrv
