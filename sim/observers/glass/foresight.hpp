#pragma once

#include "sim/observers/glass/meter.hpp"

namespace segdrv {

/// What the glass would come to show if the part stayed in `state`, on the golden model's scan.
/// It takes the clock to run, INHb to be high, and a blink to be in its lit half.
Measurement foresee(const Part& part, const State& state);

}  // namespace segdrv
