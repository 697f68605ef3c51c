#pragma once

#include <vector>

#include "sim/part/part.hpp"
#include "sim/sources/capture/bus_pins.hpp"

namespace segdrv::capture {

/// A way of wiring the bus pins under which the signals look like the part's bus.
struct BusFit {
  ChannelMap wiring;
  /// The part is addressed; or, where a select picks it, a `StartWatch` sees it start.
  bool speaks_to_part = false;
};

struct BusSearch {
  std::vector<BusFit> fits;
  bool is_still = false;    ///< No channel ever changes.
  bool is_partial = false;  ///< Some channels were not tried.
};

inline constexpr std::size_t kMostChannelsTried = 64;

/// Finds the fits that agree with `known`, in a pass or two over the file. The channels in
/// `likely` are tried first.
BusSearch find_buses(Recording& recording, const PartSpec& part, const ChannelMap& known,
                     const ChannelMap& likely);

}  // namespace segdrv::capture
