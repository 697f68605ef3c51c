#pragma once

#include "sim/observers/glass/meter.hpp"

namespace segdrv {

/// What the glass would come to show if the part stayed in `status`, on the golden model's scan.
/// It takes the clock to run, the glass not to be inhibited, and a blink to be in its lit half.
Measurement foresee(const PartSpec& part, const Status& status);

}  // namespace segdrv
