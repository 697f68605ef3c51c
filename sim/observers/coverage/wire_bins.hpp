// The crosses that every family's coverage model begins with: widths, spikes and skew on the bus.
#pragma once

#include <vector>

#include "sim/observers/coverage/coverage.hpp"
#include "sim/part/bus_spec.hpp"

namespace segdrv::verify {

enum class WireCross { PulseWidth, Spike, Skew, Select };
/// A family numbers its own crosses from here.
inline constexpr int kWireCrosses = static_cast<int>(WireCross::Select) + 1;

/// Skew is binned cycle by cycle up to here: one more than I2C lets SDA lead SCL's fall.
inline constexpr int kMostSkew = 5;
/// Pulse widths are binned by powers of two.
inline constexpr int kWidthBins = 7;

/// The most samples that a pulse which the bus must ignore can cover.
int longest_spike(const BusSpec& bus);

/// In the order of `WireCross`. `phases` has the values of `Collector::phase`.
std::vector<CrossBins> wire_bins(const BusSpec& bus, const Axis& phases);

}  // namespace segdrv::verify
