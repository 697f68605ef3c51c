#pragma once

#include <vector>

#include "segdrv/golden/part.hpp"
#include "sim/sources/capture/bus_pins.hpp"

namespace segdrv::capture {

/// A way of wiring the bus pins under which the signals look like the part's bus.
struct BusFit {
  ChannelMap wiring;
  /// On I2C the part is addressed. On 3-wire the first transfer resets it, and its display comes
  /// on.
  bool speaks_to_part = false;
};

struct BusSearch {
  std::vector<BusFit> fits;
  bool is_still = false;  ///< No channel ever changes.
};

/// Finds the fits that agree with `known`, in a pass or two over the file. It looks at no more than
/// 64 channels, those in `likely` first.
BusSearch find_buses(Recording& recording, const Part& part, const ChannelMap& known,
                     const ChannelMap& likely);

}  // namespace segdrv::capture
