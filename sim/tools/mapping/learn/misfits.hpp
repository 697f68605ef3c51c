// Which pictures to blame when they cannot all be right.
#pragma once

#include <vector>

#include "sim/tools/mapping/learn/placer.hpp"

namespace segdrv::mapping {

/// A group that agrees, and to which no other sighting can be added. Gives up, with nothing, once
/// it is sure to leave out more than `most_left_out`.
std::optional<Group> agreeing_group(Placer& placer, std::size_t count, std::size_t most_left_out);

/// The members of `agreeing` that could as well be the wrong one, in the place of `misfit`.
Group rivals_of(Placer& placer, const Group& agreeing, std::size_t misfit);

}  // namespace segdrv::mapping
