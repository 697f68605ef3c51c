#pragma once

#include "sim/sources/random/plan.hpp"
#include "sim/sources/random/player.hpp"

namespace segdrv::verify {

/// Plays the episode's random traffic until all of its cycles are compared, and appends each step
/// to `record` before it is played.
void play_traffic(const Episode& episode, Player& player, Steps& record);

}  // namespace segdrv::verify
