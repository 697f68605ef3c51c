// What the checks are told about a run, beyond its pins.
#pragma once

#include <optional>

#include "sim/base/time.hpp"

namespace segdrv {

/// The voltages on those pins; the part's default where not given.
struct Supply {
  std::optional<double> vdd;
  std::optional<double> vlcd;
};

/// What is known of a capture's edges and its past.
struct CaptureTraits {
  Time sample_period = 0;   ///< Each edge may be off by this much.
  bool real_timing = true;  ///< False when the edges were made up from decoded bytes.
};

/// Whether to count what the present settings will bring within the next frames.
enum class Outlook { SoFar, FramesAhead };

/// The time of an edge that has not happened: any interval from it is long enough.
inline constexpr Time kLongAgo = -kLongestRun;

}  // namespace segdrv
