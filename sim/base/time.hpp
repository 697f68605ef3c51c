// Simulated time, and the core clock that samples it.
#pragma once

#include <cstdint>
#include <string>

namespace segdrv {

/// Picoseconds since power-on.
using Time = std::int64_t;
/// Rising edges of the core clock since power-on; edge 0 is at time 0.
using Cycle = std::int64_t;

inline constexpr Time kNanosecond = 1'000;
inline constexpr Time kMicrosecond = 1'000 * kNanosecond;
inline constexpr Time kMillisecond = 1'000 * kMicrosecond;
inline constexpr Time kSecond = 1'000 * kMillisecond;

/// The longest run that any source may ask for.
inline constexpr Time kLongestRun = kSecond * 24 * 3600;

inline constexpr int kClockHz = 24'000'000;
// A cycle is no whole number of picoseconds, but three are.
inline constexpr Time kThreeCycles = 3 * kSecond / kClockHz;

/// Ample time for any input change to take effect; docs/timing.md has the exact bounds.
inline constexpr Cycle kRestCycles = 16;

constexpr Time time_of(Cycle cycle) { return cycle * kThreeCycles / 3; }

/// The first edge that samples a change made at `time`.
constexpr Cycle cycle_at(Time time) { return (time * 3 + kThreeCycles - 1) / kThreeCycles; }

/// As `std::llround` for a number that is not negative, but inline.
constexpr Time nearest_time(double picoseconds) {
  return (static_cast<Time>(2 * picoseconds) + 1) / 2;
}

constexpr double to_seconds(Time time) {
  return static_cast<double>(time) / static_cast<double>(kSecond);
}

/// For people: "42 ns", "1.3 us", "12.5 ms", "3 s".
std::string format_time(Time time);

}  // namespace segdrv
