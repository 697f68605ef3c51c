#include "sim/observers/warnings/breaches.hpp"
#include "sim/observers/warnings/bus_timing.hpp"
#include "sim/observers/warnings/spi_mode_check.hpp"

namespace segdrv {
namespace {

/// While the select is high, the clock and the data belong to other devices.
class SelectTimingCheck final : public BusTimingCheck {
 public:
  explicit SelectTimingCheck(const PartSpec& part) : breaches_(part), mode_(part) {}

  void set_vdd(double vdd) override { breaches_.set_vdd(vdd); }
  void begin_capture(CaptureTraits traits) override {
    breaches_.begin_capture(traits);
    mode_.begin_capture(traits);
  }

  // Nearly every change is of one line, and each gets a short path of its own.
  [[gnu::flatten]] void on_inputs(Time time, Pins before, Pins after) override {
    const Pins moved = before ^ after;
    if (moved == Pins::only(Pin::Clock)) return take(time, Pins::only(Pin::Clock), after);
    if (moved == Pins::only(Pin::Data)) return take(time, Pins::only(Pin::Data), after);
    take(time, moved, after);
  }

  void conclude(WarningLog& log) const override {
    breaches_.report(log);
    mode_.conclude(log);
  }

 private:
  void take(Time time, Pins moved, Pins after) {
    mode_.on_inputs(time, moved, after);
    if (moved.select()) on_select(time, after.select());
    if (moved.data()) {
      breaches_.measure(Limit::DataHold, holding_since_, time);
      holding_since_ = kLongAgo;
      data_changed_ = time;
    }
    if (!moved.clock() || after.select()) return;

    if (after.clock()) {
      if (scl_.rose() == kLongAgo) breaches_.measure(Limit::SelectSetup, select_changed_, time);
      breaches_.measure(Limit::DataSetup, data_changed_, time);
      holding_since_ = time;
    }
    scl_.on_edge(time, after.clock(), breaches_);
  }

  void on_select(Time time, bool level) {
    if (level) {
      breaches_.measure(Limit::SelectHold, scl_.rose(), time);
    } else {
      breaches_.measure(Limit::SelectHigh, select_changed_, time);
    }
    select_changed_ = time;
    scl_ = {};
  }

  Breaches breaches_;
  SpiModeCheck mode_;
  SclMeter scl_;
  Time select_changed_ = kLongAgo;
  Time data_changed_ = kLongAgo;
  Time holding_since_ = kLongAgo;
};

}  // namespace

std::unique_ptr<BusTimingCheck> make_select_timing_check(const PartSpec& part) {
  return std::make_unique<SelectTimingCheck>(part);
}

}  // namespace segdrv
