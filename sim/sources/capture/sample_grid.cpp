#include "sim/sources/capture/sample_grid.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace segdrv::capture {
namespace {

constexpr std::size_t kGapsKept = 64;
// Times are often written to the nanosecond, which 1/24 us is not a whole number of.
constexpr double kRounding = kNanosecond;
// On a finer grid, any gap would fit within the rounding.
constexpr Time kFinestGrid = 8 * kNanosecond;
constexpr Time kMostSteps = 10'000;

}  // namespace

void SampleGrid::add(Time edge) {
  const Time gap = edge - last_.value_or(edge);
  last_ = edge;
  const auto place = std::lower_bound(gaps_.begin(), gaps_.end(), gap);
  if (gap == 0 || (place == gaps_.end() ? gaps_.size() == kGapsKept : *place == gap)) return;
  gaps_.insert(place, gap);
  if (gaps_.size() > kGapsKept) gaps_.pop_back();
}

Time SampleGrid::period() const {
  Time exact = 0;
  for (const Time gap : gaps_) exact = std::gcd(exact, gap);
  if (exact == 0 || exact >= kFinestGrid) return exact;

  for (Time steps = 1; steps <= std::min(gaps_[0] / kFinestGrid, kMostSteps); ++steps) {
    if (const auto period = fit(static_cast<double>(steps))) return std::llround(*period);
  }
  return exact;
}

/// Each gap narrows the range of periods that could have given it.
std::optional<double> SampleGrid::fit(double steps_in_shortest) const {
  double least = (static_cast<double>(gaps_[0]) - kRounding) / steps_in_shortest;
  double most = (static_cast<double>(gaps_[0]) + kRounding) / steps_in_shortest;
  for (const Time whole_gap : gaps_) {
    const auto gap = static_cast<double>(whole_gap);
    const double steps = std::ceil((gap - kRounding) / most - 1e-9);
    const double most_steps = std::floor((gap + kRounding) / least + 1e-9);
    if (steps > most_steps) return std::nullopt;
    if (steps < most_steps) continue;  // Too long to count its steps.
    least = std::max(least, (gap - kRounding) / steps);
    most = std::min(most, (gap + kRounding) / steps);
  }
  return (least + most) / 2;
}

}  // namespace segdrv::capture
