#include "sim/sources/capture/supply_watch.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace segdrv::capture {
namespace {

// Less than these is an oscilloscope's noise.
constexpr double kSagShare = 0.9;
constexpr int kSagSamples = 3;
// An oscilloscope reads a steady level no better.
constexpr double kGainError = 0.03;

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

std::vector<Warning> SupplyWatch::findings(double usual, Time first_sample) const {
  const double least = part_->supply.vdd_min;
  const std::int64_t sags = sags_ + (present_.samples >= kSagSamples ? 1 : 0);
  if (sags > 0) {
    const Sag& sag = sags_ > 0 ? first_ : present_;
    return {{"supply-cut", sag.time, sags,
             fmt::format("VDD sags to {:.2f} V, and {} needs at least {:g} V. The part may lose "
                         "its settings there; the clone keeps them.",
                         sag.lowest, part_->name, least)}};
  }
  const double most = part_->supply.vdd_max;
  const auto fits = [&](double volts) {
    return volts >= least * (1 - kGainError) && volts <= most * (1 + kGainError);
  };
  if (fits(usual)) return {};
  std::string message =
      fmt::format("VDD is near {:.2f} V in the capture, and {} needs {:g} V to {:g} V.", usual,
                  part_->name, least, most);
  if (fits(usual * 10) || fits(usual / 10)) message += " Check the probe's scale (1x or 10x).";
  return {{"supply", first_on_.value_or(first_sample), 1, message}};
}

}  // namespace segdrv::capture
