// What the checks are told about a run, beyond its pins.
#pragma once

#include <cstdint>
#include <optional>

#include "sim/base/time.hpp"

namespace segdrv {

/// What is known of a capture's edges and its past.
struct CaptureTraits {
  Time sample_period = 0;   ///< Each edge may be off by this much.
  bool real_timing = true;  ///< False when the edges were made up from decoded bytes.
  /// A rise of the select that comes just this long after a clock was captured in the same sample.
  Time late_select = 0;
  /// What the part's address byte may really have been, in an export that leaves its width open.
  std::optional<std::uint8_t> other_address;
  bool decoded = false;                 ///< What the lines did between the bytes is unknown.
  bool has_supply = false;              ///< A channel carries it.
  std::optional<Time> unpowered_start;  ///< When the capture begins, if the supply is off there.
  bool answers_are_clear = true;        ///< No acknowledge lies between a low and a high.
};

/// How the clocks would run on, for counting what the present settings will bring within frames.
struct Outlook {
  Time tick_period = 0;
  bool oscin_runs = false;
};

/// The time of an edge that has not happened: any interval from it is long enough.
inline constexpr Time kLongAgo = -kLongestRun;

}  // namespace segdrv
