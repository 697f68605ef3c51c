#include "sim/observers/warnings/stuck_check.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "sim/observers/trace/describe.hpp"

namespace segdrv {
namespace {

// A whole byte of long phases is a slow clock.
constexpr int kPhasesInByte = 16;
constexpr int kPauseInPhases = 50;

// The first word of a message names its line.
void add_all(const WarningLog& from, WarningLog& to) {
  for (const Warning& warning : from.in_order_of_time()) {
    to.add(warning, warning.message.substr(0, warning.message.find(' ')));
  }
}

}  // namespace

void StuckCheck::end_long_phase(Time time) {
  const Time phase = time - clock_since_;
  if (is_pausing(time)) paused_at_ = time;
  if (!clock_ && phase >= kStuckTime) {
    if (is_parked()) {
      parked_ = held_low(Pin::Clock, time, true);
    } else {
      pending_.add(held_low(Pin::Clock, time, true), "clock");
    }
  }
  if (phase >= kStuckTime / 2) {
    long_phases_ = std::min(long_phases_ + 1, kPhasesInByte);
    return;
  }
  add_pending(kept_);
  pending_ = {};
  long_phases_ = 0;
}

// A long run of zeros keeps the data line low too, but then the clock never waits, high, for it.
void StuckCheck::end_low_data(Time time) {
  if (is_parked()) {
    if (time - clock_since_ >= kStuckTime) parked_ = held_low(Pin::Clock, time, true);
    clock_since_ = time;
  }
  if (paused_at_ <= data_since_ && !is_pausing(time)) return;
  pending_.add(held_low(Pin::Data, time, true), "data");
  long_phases_ = std::max(long_phases_, 1);
}

bool StuckCheck::is_pausing(Time time) const {
  const Time pause = time - std::max(clock_since_, data_since_);
  return clock_ && !data_ && pause >= kPause &&
         (pause >= kStuckTime || pause / kPauseInPhases >= last_phase_);
}

void StuckCheck::on_failed_stop(Time time) {
  const PartSpec& part = monitor_->part();
  kept_.add({"bus-stuck", time, 1,
             fmt::format("A STOP could not be made: {} was still sending read data, and held {} "
                         "low. It sends on until a byte is not acknowledged.",
                         part.name, part.bus.pin(Pin::Data).label)},
            "A");
}

Warning StuckCheck::held_low(Pin pin, Time until, bool released) const {
  const Time since = pin == Pin::Clock ? clock_since_ : data_since_;
  const std::string addressed =
      last_address_ ? fmt::format("The last device addressed was {} (address byte {}).",
                                  hex_h(*last_address_ >> 1), hex_h(*last_address_))
                    : "No device had been addressed.";
  return {"bus-stuck", since, 1,
          fmt::format("{} is held low for {}{}, so no STOP or START can be made. {}",
                      monitor_->part().bus.pin(pin).label, format_time(until - since),
                      released ? "" : " and never let go", addressed)};
}

std::optional<Pin> StuckCheck::line_stuck_at(Time end, bool host_may_hold) const {
  if (!clock_ && end - clock_since_ >= kStuckTime) return Pin::Clock;
  if (data_) return std::nullopt;
  const bool is_long = end - data_since_ >= (host_may_hold ? kStuckTime : kStuckAtEndTime);
  const bool lacks_stop = paused_at_ > data_since_ || is_pausing(end);
  return is_long && lacks_stop ? std::optional(Pin::Data) : std::nullopt;
}

std::optional<std::string> StuckCheck::stuck_at(Time end, bool host_may_hold) const {
  const std::optional<Pin> pin = line_stuck_at(end, host_may_hold);
  if (!pin) return std::nullopt;
  return fmt::format("{} has been low since {}, and no transfer could follow.",
                     monitor_->part().bus.pin(*pin).label,
                     format_time(pin == Pin::Clock ? clock_since_ : data_since_));
}

void StuckCheck::add_pending(WarningLog& log) const {
  if (long_phases_ < kPhasesInByte) add_all(pending_, log);
}

void StuckCheck::conclude(std::optional<Time> end, bool host_may_hold, WarningLog& log) const {
  add_all(kept_, log);
  if (!end) return;
  add_pending(log);
  if (const auto pin = line_stuck_at(*end, host_may_hold))
    log.add(held_low(*pin, *end, false), "end");
}

}  // namespace segdrv
