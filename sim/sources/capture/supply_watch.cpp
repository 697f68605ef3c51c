#include "sim/sources/capture/supply_watch.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace segdrv::capture {
namespace {

// Less than these is an oscilloscope's noise.
constexpr double kSagShare = 0.9;
constexpr int kSagSamples = 3;

}  // namespace

Threshold supply_threshold(const PartSpec& part) {
  return {.falls_below = 0.5 * part.supply.vdd_min, .rises_above = 0.6 * part.supply.vdd_min};
}

bool SupplyWatch::add(Time time, double volts, bool is_on) {
  const double least = part_->supply.vdd_min;
  if (is_on && !first_on_) first_on_ = time;
  if (!is_on || volts >= least) {
    if (is_on && present_.samples >= kSagSamples && sags_++ == 0) first_ = present_;
    present_ = {};
    was_up_ = is_on;
  } else if (was_up_ && volts < kSagShare * least) {
    if (present_.samples++ == 0) present_ = {time, volts, 1};
    present_.lowest = std::min(present_.lowest, volts);
  }
  return is_on && volts >= kSagShare * least;
}

std::vector<Warning> SupplyWatch::findings(double usual) const {
  const double least = part_->supply.vdd_min;
  const std::string needs = fmt::format("{} needs at least {} V", part_->name, least);
  const std::int64_t sags = sags_ + (present_.samples >= kSagSamples ? 1 : 0);
  if (sags > 0) {
    const Sag& sag = sags_ > 0 ? first_ : present_;
    return {{"supply-cut", sag.time, sags,
             fmt::format("VDD sags to {:.2f} V, and {}. The part may lose its settings there; the "
                         "clone keeps them.",
                         sag.lowest, needs)}};
  }
  if (!first_on_ || usual >= kSagShare * least || usual < supply_threshold(*part_).rises_above)
    return {};
  return {{"supply", *first_on_, 1,
           fmt::format("VDD is near {:.2f} V in the capture, and {}.", usual, needs)}};
}

}  // namespace segdrv::capture
