#include "sim/observers/warnings/breaches.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <string_view>

namespace segdrv {
namespace {

struct LimitRow {
  int BusTiming::*minimum_ns;
  std::string_view name;
  std::string_view remedy;
};

// In the order of `Limit`.
constexpr std::array<LimitRow, kLimits> kLimitRows{{
    {&BusTiming::scl_cycle, "SCL cycle time (tSCYC)", "Lower the bus clock to {rated}"},
    {&BusTiming::scl_high, "SCL high time (tSHW)", "Lower the bus clock, or look for spikes"},
    {&BusTiming::scl_low, "SCL low time (tSLW)", "Lower the bus clock, or keep SCL low for longer"},
    {&BusTiming::data_setup, "{data} setup time (tSDS)", "Change {data} earlier before SCL rises"},
    {&BusTiming::data_hold, "{data} hold time (tSDH)", "Change {data} later after SCL {takes}"},
    {&BusTiming::bus_free, "Bus free time (tBUF)", "Wait longer between a STOP and a START"},
    {&BusTiming::start_hold, "START hold time (tHD;STA)", "Wait longer before SCL first falls"},
    {&BusTiming::start_setup, "START setup time (tSU;STA)", "Let SCL be high longer before it"},
    {&BusTiming::stop_setup, "STOP setup time (tSU;STO)", "Let SCL be high longer before it"},
    {&BusTiming::csb_setup, "CSB setup time (tCSS)",
     "Wait longer from CSB's fall to the first bit"},
    {&BusTiming::csb_hold, "CSB hold time (tCSH)", "Wait longer from the last bit to CSB's rise"},
    {&BusTiming::csb_high, "CSB high time (tCHW)", "Keep CSB high for longer between transfers"},
}};

std::string in_terms_of(const Part& part, std::string_view text) {
  const bool i2c = part.bus == Bus::I2c;
  const int khz = 1'000'000 / part.timing.scl_cycle;
  const std::string rated =
      khz < 1000 ? fmt::format("{} kHz", khz) : fmt::format("{} MHz", khz / 1000.0);
  return fmt::format(fmt::runtime(text), fmt::arg("data", i2c ? "SDA" : "SD"),
                     fmt::arg("takes", i2c ? "falls" : "rises"), fmt::arg("rated", rated));
}

}  // namespace

void Breaches::Tally::add(const Tally& later) {
  if (later.count == 0) return;
  if (count == 0) first = later.first;
  shortest = count == 0 ? later.shortest : std::min(shortest, later.shortest);
  count += later.count;
}

Breaches::Breaches(const Part& part) : part_(&part) {
  for (std::size_t limit = 0; limit < kLimits; ++limit) {
    tallies_[limit].minimum = part.timing.*kLimitRows[limit].minimum_ns * kNanosecond;
  }
}

void Breaches::add(Limit limit, Time from, Time to) {
  Tally& tally = tallies_[static_cast<std::size_t>(limit)];
  if (to - from + capture_.sample_period < tally.minimum && capture_.real_timing) {
    tally.add({.count = 1, .first = to, .shortest = to - from});
  }
}

bool Breaches::any_below(Limit limit, Time time) const {
  const Tally& tally = tallies_[static_cast<std::size_t>(limit)];
  return tally.count > 0 && tally.shortest < time;
}

void Breaches::add(const Breaches& later) {
  for (std::size_t limit = 0; limit < kLimits; ++limit) tallies_[limit].add(later.tallies_[limit]);
}

void Breaches::clear() {
  for (Tally& tally : tallies_) tally.count = 0;
}

void Breaches::report(WarningLog& log) const {
  for (std::size_t limit = 0; limit < kLimits; ++limit) {
    const Tally& tally = tallies_[limit];
    if (tally.count == 0) continue;
    const LimitRow& row = kLimitRows[limit];
    const std::string doubt =
        capture_.sample_period == 0
            ? ""
            : fmt::format(" (sampled every {})", format_time(capture_.sample_period));
    log.add({"timing", tally.first, tally.count,
             fmt::format("{} is {}{}{}, and {} needs at least {}. {}.",
                         in_terms_of(*part_, row.name), tally.count > 1 ? "down to " : "",
                         tally.shortest == 0 ? "0 ns" : format_time(tally.shortest), doubt,
                         part_->name, format_time(tally.minimum), in_terms_of(*part_, row.remedy))},
            row.name);
  }
}

void SclMeter::on_edge(Time time, bool level, Breaches& breaches) {
  if (level) {
    breaches.measure(Limit::SclCycle, rose_, time);
    breaches.measure(Limit::SclLow, fell_, time);
    rose_ = time;
  } else {
    breaches.measure(Limit::SclHigh, rose_, time);
    fell_ = time;
  }
}

}  // namespace segdrv
