#include "sim/observers/warnings/breaches.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <string_view>

namespace segdrv {
namespace {

struct LimitRow {
  std::string_view name;
  std::string_view remedy;
};

// In the order of `Limit`.
constexpr std::array<LimitRow, kLimits> kLimitRows{{
    {"$CLOCK cycle time", "Lower the bus clock to {rated}"},
    {"$CLOCK high time", "Lower the bus clock, or look for spikes"},
    {"$CLOCK low time", "Lower the bus clock, or keep $CLOCK low for longer"},
    {"$DATA setup time", "Change $DATA earlier before $CLOCK rises"},
    {"$DATA hold time", "Change $DATA later after $CLOCK {takes}"},
    {"Bus free time", "Wait longer between a STOP and a START"},
    {"START hold time", "Wait longer before $CLOCK first falls"},
    {"START setup time", "Let $CLOCK be high longer before it"},
    {"STOP setup time", "Let $CLOCK be high longer before it"},
    {"$SELECT setup time", "Wait longer from $SELECT's fall to the first bit"},
    {"$SELECT hold time", "Wait longer from the last bit to $SELECT's rise"},
    {"$SELECT high time", "Keep $SELECT high for longer between transfers"},
    {"$READ cycle time", "Read more slowly"},
    {"$READ high time", "Read more slowly, or look for spikes"},
    {"$READ low time", "Read more slowly, or keep $READ low for longer"},
}};

// What the clock does at the edge from which the data must be held.
std::string_view holding_edge(Framing framing) {
  switch (framing) {
    case Framing::I2c:
      return "falls";
    case Framing::Select:
      return "rises";
  }
  return {};
}

std::string in_terms_of(const BusSpec& bus, Time cycle, std::string_view text) {
  const auto khz = static_cast<int>(kMillisecond / cycle);
  const std::string rated =
      khz < 1000 ? fmt::format("{} kHz", khz) : fmt::format("{} MHz", khz / 1000.0);
  return bus.named(fmt::format(fmt::runtime(text), fmt::arg("takes", holding_edge(bus.framing)),
                               fmt::arg("rated", rated)));
}

}  // namespace

void Breaches::Tally::add(const Tally& later) {
  if (later.count == 0) return;
  if (count == 0) first = later.first;
  shortest = count == 0 ? later.shortest : std::min(shortest, later.shortest);
  count += later.count;
}

void Breaches::set_vdd(double vdd) {
  const Limits& limits = vdd < part_->high_vdd ? part_->bus.limits : part_->bus.high_vdd_limits;
  for (std::size_t limit = 0; limit < kLimits; ++limit) {
    tallies_[limit].minimum = limits[limit].ns * kNanosecond;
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
  const Time cycle = tallies_[static_cast<std::size_t>(Limit::ClockCycle)].minimum;
  for (std::size_t limit = 0; limit < kLimits; ++limit) {
    const Tally& tally = tallies_[limit];
    if (tally.count == 0) continue;
    const LimitRow& row = kLimitRows[limit];
    const std::string doubt =
        capture_.sample_period == 0
            ? ""
            : fmt::format(" (sampled every {})", format_time(capture_.sample_period));
    log.add(
        {"timing", tally.first, tally.count,
         fmt::format("{} ({}) is {}{}{}, and {} needs at least {}. {}.",
                     in_terms_of(part_->bus, cycle, row.name), part_->bus.limits[limit].symbol,
                     tally.count > 1 ? "down to " : "",
                     tally.shortest == 0 ? "0 ns" : format_time(tally.shortest), doubt, part_->name,
                     format_time(tally.minimum), in_terms_of(part_->bus, cycle, row.remedy))},
        row.name);
  }
}

void SclMeter::on_edge(Time time, bool level, Breaches& breaches) {
  if (level) {
    breaches.measure(Limit::ClockCycle, rose_, time);
    breaches.measure(Limit::ClockLow, fell_, time);
    rose_ = time;
  } else {
    breaches.measure(Limit::ClockHigh, rose_, time);
    fell_ = time;
  }
}

}  // namespace segdrv
