#pragma once

#include <vector>

#include "segdrv/golden/part.hpp"
#include "sim/sources/capture/bus_pins.hpp"

namespace segdrv::capture {

/// Each way of wiring the bus pins under which the signals make whole bytes, among those that agree
/// with `known`. Takes a pass over the file, and looks at no more than 64 channels.
std::vector<ChannelMap> find_buses(Recording& recording, Bus bus, const ChannelMap& known);

}  // namespace segdrv::capture
