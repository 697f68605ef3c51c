#include "sim/sources/capture/voltage_levels.hpp"

#include <algorithm>
#include <cmath>

#include "sim/base/numbers.hpp"
#include "sim/base/text.hpp"

namespace segdrv::capture {
namespace {

constexpr double kHysteresis = 0.2;

// Less than any logic family's swing.
constexpr double kSureSwing = 0.9;
// Behind a 10:1 probe that the oscilloscope was not told of.
constexpr double kLeastSwing = 0.15;

/// Or 0 for noise on a steady level. A narrow swing must start from ground to count.
double swing_of(Rails rails) {
  const double swing = rails.high - rails.low;
  const bool is_logic = swing >= kSureSwing
                            ? 4 * rails.low < 3 * rails.high
                            : swing >= kLeastSwing && 4 * std::abs(rails.low) < rails.high;
  return is_logic ? swing : 0;
}

}  // namespace

std::optional<double> parse_volts(std::string_view cell, double scale) {
  if (cell.ends_with('V') || cell.ends_with('v')) {
    cell.remove_suffix(1);
    scale = cell.ends_with('m') ? 1e-3 : 1;
    if (cell.ends_with('m')) cell.remove_suffix(1);
  }
  const std::optional<double> number = parse_real(trim(cell));
  return number ? std::optional(*number * scale) : std::nullopt;
}

void VoltageHistogram::add(double volts) {
  ++counts_[static_cast<int>(
      std::lround(std::clamp(volts, -kMostVolts, kMostVolts) / kVoltsPerStep))];
  ++total_;
}

int VoltageHistogram::step_at(std::int64_t rank) const {
  for (const auto& [step, count] : counts_) {
    if (rank < count) return step;
    rank -= count;
  }
  return 0;
}

Rails VoltageHistogram::rails() const {
  // Fewer samples than the shortest transfer has at either level.
  const std::int64_t spikes = std::min<std::int64_t>(total_ / 200, 4);
  int low = step_at(spikes);
  int high = step_at(total_ - 1 - spikes);
  for (int round = 0; round < 2 && low < high; ++round) {
    std::int64_t below = 0;
    for (const auto& [step, count] : counts_) below += 2 * step <= low + high ? count : 0;
    low = step_at(below / 2);
    high = step_at((below + total_) / 2);
  }
  return {low * kVoltsPerStep, high * kVoltsPerStep};
}

std::vector<Threshold> find_thresholds(std::span<const VoltageHistogram> channels) {
  std::vector<Rails> rails;
  double widest = 0;
  for (const VoltageHistogram& channel : channels) {
    rails.push_back(channel.rails());
    widest = std::max(widest, swing_of(rails.back()));
  }
  // Beside a wide swing, a narrow one is crosstalk.
  const double least = widest > 0 ? std::min(kSureSwing, widest / 2) : kSureSwing;

  std::vector<Threshold> thresholds;
  for (const Rails& rail : rails) {
    const double middle = (rail.low + rail.high) / 2;
    const double swing = swing_of(rail);
    const double margin = swing * kHysteresis / 2;
    const bool is_still = swing < least;
    thresholds.push_back({.falls_below = middle - margin,
                          .rises_above = middle + margin,
                          .is_still = is_still,
                          .is_high = middle > least,
                          .lost_swing = is_still ? swing : 0});
  }
  return thresholds;
}

}  // namespace segdrv::capture
