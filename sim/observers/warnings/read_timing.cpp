// The limits that a bus with a read clock has beyond those of any bus with a select.
#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "sim/observers/warnings/breaches.hpp"
#include "sim/observers/warnings/bus_timing.hpp"

namespace segdrv {
namespace {

class ReadTimingCheck final : public BusTimingCheck {
 public:
  explicit ReadTimingCheck(const PartSpec& part)
      : part_(&part), writes_(make_select_timing_check(part)), breaches_(part) {}

  void set_vdd(double vdd) override {
    writes_->set_vdd(vdd);
    breaches_.set_vdd(vdd);
  }
  void begin_capture(CaptureTraits traits) override {
    writes_->begin_capture(traits);
    breaches_.begin_capture(capture_ = traits);
  }

  void on_inputs(Time time, Pins before, Pins after) override {
    writes_->on_inputs(time, before, after);
    const Pins moved = before ^ after;
    if (moved.select()) {
      if (after.select()) breaches_.measure(Limit::SelectHold, window_.read_rose, time);
      window_ = {.began = time};
    }
    if (after.select()) return;
    if (moved.clock()) on_clock(time, after.clock());
    if (moved[Pin::ReadClock]) on_read_clock(time, after[Pin::ReadClock]);
  }

  void conclude(WarningLog& log) const override {
    breaches_.report(log);
    writes_->conclude(log);
    if (slow_.count == 0) return;
    const Minimum& limit = part_->bus.longest_phase;
    Warning warning = slow_;
    warning.message = part_->bus.named(fmt::format(
        "$CLOCK stays high or low ({}) for {}{} within a transfer, and {} allows at most {}. Raise "
        "the bus clock, or pause only while $SELECT is high.",
        limit.symbol, slow_.count > 1 ? "up to " : "", format_time(longest_), part_->name,
        format_time(limit.ns * kNanosecond)));
    log.add(warning, "longest phase");
  }

 private:
  struct Window {
    Time began = kLongAgo;  ///< Until the clock's first edge.
    std::optional<Time> clock_moved;
    Time read_rose = kLongAgo;
    Time read_fell = kLongAgo;
  };

  void on_clock(Time time, bool level) {
    const Time began = std::exchange(window_.began, kLongAgo);
    if (!level) breaches_.measure(Limit::SelectSetup, began, time);
    const Time phase = time - std::exchange(window_.clock_moved, time).value_or(time);
    const Time most = part_->bus.longest_phase.ns * kNanosecond;
    if (most == 0 || phase - capture_.sample_period <= most || !capture_.real_timing) return;
    if (slow_.count++ == 0) slow_.time = time;
    longest_ = std::max(longest_, phase);
  }

  void on_read_clock(Time time, bool level) {
    window_.clock_moved.reset();  // It waits for as long as the host reads.
    if (level) {
      breaches_.measure(Limit::ReadLow, window_.read_fell, time);
      window_.read_rose = time;
    } else {
      breaches_.measure(Limit::ReadHigh, window_.read_rose, time);
      breaches_.measure(Limit::ReadCycle, std::exchange(window_.read_fell, time), time);
    }
  }

  const PartSpec* part_;
  std::unique_ptr<BusTimingCheck> writes_;
  Breaches breaches_;
  CaptureTraits capture_;
  Window window_;
  Warning slow_{"timing", 0, 0};
  Time longest_ = 0;
};

}  // namespace

std::unique_ptr<BusTimingCheck> make_read_timing_check(const PartSpec& part) {
  return std::make_unique<ReadTimingCheck>(part);
}

}  // namespace segdrv
