#pragma once

#include "sim/sources/random/host.hpp"

namespace segdrv::rohm {

/// To the end of the episode, traffic goes on while one blink code after another runs its course.
void play_blinks(verify::Host& host);

}  // namespace segdrv::rohm
