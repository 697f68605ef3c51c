#include "sim/observers/warnings/breaches.hpp"
#include "sim/observers/warnings/bus_timing.hpp"
#include "sim/observers/warnings/spi_mode_check.hpp"

namespace segdrv {
namespace {

/// While CSB is high, SCL and SD belong to other devices.
class ThreeWireTimingCheck final : public BusTimingCheck {
 public:
  explicit ThreeWireTimingCheck(const Part& part) : breaches_(part), mode_(part) {}

  void begin_capture(CaptureTraits traits) override {
    breaches_.begin_capture(traits);
    mode_.begin_capture(traits);
  }

  void on_inputs(Time time, const Inputs& before, const Inputs& after) override {
    mode_.on_inputs(time, before, after);
    if (after.csb != before.csb) on_csb(time, after.csb);
    if (after.sda != before.sda) {
      breaches_.measure(Limit::DataHold, holding_since_, time);
      holding_since_ = kLongAgo;
      sd_changed_ = time;
    }
    if (after.scl == before.scl || after.csb) return;

    if (after.scl) {
      if (scl_.rose() == kLongAgo) breaches_.measure(Limit::CsbSetup, csb_changed_, time);
      breaches_.measure(Limit::DataSetup, sd_changed_, time);
      holding_since_ = time;
    }
    scl_.on_edge(time, after.scl, breaches_);
  }

  void conclude(WarningLog& log) const override {
    breaches_.report(log);
    mode_.conclude(log);
  }

 private:
  void on_csb(Time time, bool level) {
    if (level) {
      breaches_.measure(Limit::CsbHold, scl_.rose(), time);
    } else {
      breaches_.measure(Limit::CsbHigh, csb_changed_, time);
    }
    csb_changed_ = time;
    scl_ = {};
  }

  Breaches breaches_;
  SpiModeCheck mode_;
  SclMeter scl_;
  Time csb_changed_ = kLongAgo;
  Time sd_changed_ = kLongAgo;
  Time holding_since_ = kLongAgo;
};

}  // namespace

std::unique_ptr<BusTimingCheck> make_three_wire_timing_check(const Part& part) {
  return std::make_unique<ThreeWireTimingCheck>(part);
}

}  // namespace segdrv
