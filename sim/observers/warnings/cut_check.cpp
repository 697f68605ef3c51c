#include "sim/observers/warnings/cut_check.hpp"

#include <fmt/core.h>

namespace segdrv {
namespace {

// A host that is setting its pins up may leave them low for less.
constexpr Time kShortestCut = 20 * kMillisecond;
// From the first line's fall to the last one's, as the supply's capacitors drain.
constexpr Time kLongestDecay = 200 * kMillisecond;

bool are_all_low(const BusSpec& bus, Pins pins) {
  return !pins.clock() && !pins.data() && !(bus.has(Pin::Select) && pins.select());
}

bool is_idle(const BusSpec& bus, Pins pins) {
  return bus.has(Pin::Select) ? pins.select() : pins.clock() && pins.data();
}

}  // namespace

void CutCheck::Cuts::add(Time from, Time to) {
  if (count++ > 0) return;
  first = from;
  first_length = to - from;
}

void CutCheck::on_power(Time time, bool on) {
  if (on && off_since_) cuts_.add(*off_since_, time);
  off_since_ = on ? std::nullopt : std::optional(time);
}

bool CutCheck::on_inputs(Time time, Pins before, Pins after) {
  const BusSpec& bus = monitor_->part().bus;
  if (restarted_) restarted_->on_inputs(time, after);
  if (!down_since_) {
    if (is_idle(bus, before)) left_idle_ = time;
    // Within a transfer, two lows are a zero bit and a held clock.
    const bool is_between_transfers =
        monitor_->pulses() == 0 || monitor_->open_transfer() == nullptr;
    if (are_all_low(bus, after) && !are_all_low(bus, before) && is_between_transfers &&
        time - left_idle_ < kLongestDecay) {
      down_since_ = time;
      down_until_.reset();
    }
    return false;
  }
  if (!down_until_ && !are_all_low(bus, after)) down_until_ = time;
  const bool was_cut = is_idle(bus, after) && is_probable_cut(time);
  if (was_cut) {
    cuts_.add(*down_since_, down_until_.value_or(time));
    restarted_ = std::make_unique<Monitor>(monitor_->part());
    restarted_->begin_capture();
  }
  if (is_idle(bus, after) || (before.clock() && !after.clock())) down_since_.reset();
  return was_cut;
}

// Before its first command, the part has nothing to lose.
bool CutCheck::is_probable_cut(Time until) const {
  return down_since_ && down_until_.value_or(until) - *down_since_ >= kShortestCut &&
         history_->commands > 0;
}

void CutCheck::conclude(Time end, WarningLog& log) const {
  Cuts cuts = cuts_;
  const bool is_probable = is_probable_cut(end);
  if (off_since_) cuts.add(*off_since_, end);
  if (is_probable) cuts.add(down_since_.value_or(0), down_until_.value_or(end));
  if (cuts.count == 0) return;

  const std::string length = format_time(cuts.first_length);
  if (!restarted_ && !is_probable) {
    log.add({"supply-cut", cuts.first, cuts.count,
             fmt::format("The supply is off for {}, so the part loses its settings and its RAM.",
                         length)},
            "cut");
    return;
  }
  const bool comes_on = !is_probable && restarted_->decoder().mode().display_on;
  log.add({"supply-cut", cuts.first, cuts.count,
           fmt::format("All the bus's lines are low for {}, as when the supply is cut. {} To be "
                       "sure, capture VDD too.",
                       length,
                       comes_on ? "The display is turned on again afterwards."
                                : "Nothing turns the display on again, so the glass is then "
                                  "probably dark, though the clone was not reset.")},
          "cut");
}

}  // namespace segdrv
