#include "sim/observers/warnings/clock_check.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "sim/observers/warnings/advice.hpp"

namespace segdrv {
namespace {

// About a frame. A host may start its clock just after it turns the display on.
constexpr Time kLongestStillness = 10 * kMillisecond;

}  // namespace

void ClockCheck::begin_capture(Time sample_period) {
  captured_ = true;
  slack_ += sample_period;
}

void ClockCheck::on_mode(Time time, const Mode& mode) {
  external_ = mode.external_clock;
  const bool needed = mode.external_clock && mode.display_on;
  if (needed == needed_) return;
  end_stillness(time);
  needed_ = needed;
  needed_since_ = time;
}

void ClockCheck::on_oscin(Time time, bool level) {
  if (!level) {
    fell_ = time;
    return;
  }
  end_stillness(time);
  const Time period = time - rose_;
  const Time high = fell_ - rose_;
  const Fault fault = external_ && rose_ != kLongAgo ? judge(period, high) : Fault::None;
  rose_ = time;
  // One odd period is a clock that pauses or changes its rate.
  if (std::exchange(last_fault_, fault) == fault && fault != Fault::None) {
    report(fault, time, period, high);
  }
}

ClockCheck::Fault ClockCheck::judge(Time period, Time high) const {
  const OscinLimits& limits = part_->oscin;
  if (limits.max_hz != 0 && period + slack_ < kSecond / limits.max_hz) return Fault::TooFast;
  if (limits.min_hz != 0 && period - slack_ > kSecond / limits.min_hz) return Fault::TooSlow;
  if (limits.max_duty_percent == 0) return Fault::None;
  const bool too_short = (high + slack_) * 100 < (period - slack_) * limits.min_duty_percent;
  const bool too_long = (high - slack_) * 100 > (period + slack_) * limits.max_duty_percent;
  return too_short || too_long ? Fault::Duty : Fault::None;
}

void ClockCheck::report(Fault fault, Time time, Time period, Time high) {
  Warning& warning = faults_[static_cast<std::size_t>(fault)];
  if (!warning.code.empty()) {
    ++warning.count;
    return;
  }
  const OscinLimits& limits = part_->oscin;
  warning = {"timing", time};
  if (fault == Fault::Duty) {
    warning.message = fmt::format(
        "$OSCILLATOR duty ({}) is {:.3g}%, and {} needs {}% to {}%. Make the clock more symmetric.",
        part_->oscin_duty_symbol, 100 * to_seconds(high) / to_seconds(period), part_->name,
        limits.min_duty_percent, limits.max_duty_percent);
  } else {
    warning.message = fmt::format(
        "$OSCILLATOR frequency ({}) is {:.5g} kHz, and {} needs {} kHz to {} kHz. {} it, or choose "
        "the internal clock with {}.",
        part_->oscin_rate_symbol, 1e-3 / to_seconds(period), part_->name, limits.min_hz / 1000,
        limits.max_hz / 1000, fault == Fault::TooFast ? "Lower" : "Raise",
        spell(*part_, Intent::InternalClock).code);
  }
  warning.message = part_->bus.named(warning.message);
}

void ClockCheck::end_stillness(Time time) {
  if (needed_ && time - still_since() >= kLongestStillness) report_stillness(*log_);
}

void ClockCheck::conclude(Time now, WarningLog& log) const {
  for (const Warning& fault : faults_) {
    if (!fault.code.empty()) log.add(fault, fault.message);
  }
  if (is_starved(now)) report_stillness(log);
}

bool ClockCheck::is_starved(Time now) const { return needed_ && is_still(now); }

bool ClockCheck::is_still(Time now) const { return now - rose_ >= kLongestStillness; }

void ClockCheck::report_stillness(WarningLog& log) const {
  log.add("no-clock", still_since(),
          fmt::format("The display is on with the external clock chosen, but {}. A stopped scan "
                      "shows nothing useful and can leave DC on the glass. {}",
                      lack(), remedy()));
}

std::string ClockCheck::lack() const {
  if (part_->has(Pin::Oscillator)) return part_->bus.named("$OSCILLATOR is still");
  return fmt::format("{} has no pin for one", part_->name);
}

std::string ClockCheck::remedy() const {
  const std::string code = spell(*part_, Intent::InternalClock).code;
  if (!part_->has(Pin::Oscillator)) return fmt::format("Choose the internal clock with {}.", code);
  std::string advice =
      fmt::format("Clock $OSCILLATOR, or choose the internal clock with {}.", code);
  if (!part_->oscin_hint.empty()) {
    advice += fmt::format(" {}", part_->oscin_hint);
  } else if (captured_ && rose_ == kLongAgo) {
    advice +=
        " If $OSCILLATOR has a clock that was not captured, start it with an `oscin` line in "
        "--before SCRIPT.";
  }
  return part_->bus.named(advice);
}

Time ClockCheck::still_since() const { return std::max(rose_, needed_since_); }

}  // namespace segdrv
