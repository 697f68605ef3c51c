#include "sim/observers/warnings/breaches.hpp"
#include "sim/observers/warnings/bus_timing.hpp"

namespace segdrv {
namespace {

/// Breaches are held until their message ends, and dropped if it was for another device.
class I2cTimingCheck final : public BusTimingCheck, private PulseListener {
 public:
  explicit I2cTimingCheck(Monitor& monitor)
      : monitor_(&monitor), kept_(monitor.part()), held_(kept_) {
    monitor.add_listener(*this);
  }

  void begin_capture(CaptureTraits traits) override {
    kept_.begin_capture(traits);
    held_.begin_capture(traits);
  }

  // SCL is measured before the filter: no datasheet promises that silicon ignores a spike.
  void on_inputs(Time time, Pins before, Pins after) override {
    if (after.data() != before.data()) sda_driven_ = time;
    if (after.clock() != before.clock()) scl_.on_edge(time, after.clock(), held_);
  }

  void conclude(WarningLog& log) const override {
    Breaches all = kept_;
    if (held_ones_count()) all.add(held_);
    all.report(log);
  }

 private:
  // Pulses with no START are the tail of an unknown transfer, or too fast for it to be seen.
  [[nodiscard]] bool held_ones_count() const {
    if (open_) return !foreign_;
    return held_.any_below(Limit::ClockHigh, monitor_->part().bus.shortest_pulse);
  }

  void end_message() {
    if (held_ones_count()) kept_.add(held_);
    held_.clear();
    foreign_ = false;
    open_ = false;
    holding_ = false;
    started_ = kLongAgo;
  }

  void on_start(Time time) override {
    end_message();
    open_ = true;
    if (moved_by_part_) return;
    started_ = time;
    held_.measure(Limit::BusFree, stopped_, time);
    held_.measure(Limit::StartSetup, scl_rose_, time);
  }

  void on_stop(Time time) override {
    if (!moved_by_part_) held_.measure(Limit::StopSetup, scl_rose_, time);
    end_message();
    stopped_ = time;
  }

  void on_power_on_reset(Time /*time*/) override { end_message(); }

  void on_scl(Time time, bool level) override {
    holding_ = !level;
    if (level) {
      scl_rose_ = time;
      if (host_made_last_edge() && host_drives_next()) {
        held_.measure(Limit::DataSetup, sda_changed_, time);
      }
    } else {
      scl_fell_ = time;
      held_.measure(Limit::StartHold, started_, time);
      started_ = kLongAgo;
    }
  }

  void on_bit(Time /*time*/, bool bit) override {
    foreign_ = monitor_->is_for_another();
    if (sda_ != bit) measure_hold();  // SDA led SCL's fall.
  }

  void on_sda(Time time, bool level) override {
    sda_ = level;
    sda_changed_ = time;
    moved_by_part_ = time != sda_driven_;
    if (holding_) measure_hold();
  }

  void measure_hold() {
    holding_ = false;
    if (host_made_last_edge() && host_drove_last()) {
      held_.measure(Limit::DataHold, scl_fell_, sda_changed_);
    }
  }

  // A rise is made by whoever drove the last bit, and a fall by whoever drives the next.
  [[nodiscard]] bool host_made_last_edge() const {
    return !moved_by_part_ && (sda_ ? host_drove_last() : host_drives_next());
  }

  [[nodiscard]] bool host_drove_last() const {
    return monitor_->pulses() == 0 || host_drives(monitor_->pulses() - 1);
  }
  [[nodiscard]] bool host_drives_next() const { return host_drives(monitor_->pulses()); }
  [[nodiscard]] bool host_drives(std::int64_t pulse) const {
    const bool reading = pulse > 8 && (monitor_->address_byte().value_or(0) & 1) != 0;
    return (pulse % 9 == 8) == reading;
  }

  const Monitor* monitor_;
  Breaches kept_;
  Breaches held_;
  SclMeter scl_;
  bool foreign_ = false;
  bool open_ = false;
  bool holding_ = false;  ///< SCL is low, and SDA has not changed since it fell.
  bool sda_ = true;
  bool moved_by_part_ = false;  ///< On too fast a bus, its late answer can even make a START.
  Time sda_driven_ = kLongAgo;
  Time sda_changed_ = kLongAgo;
  Time scl_rose_ = kLongAgo;
  Time scl_fell_ = kLongAgo;
  Time started_ = kLongAgo;
  Time stopped_ = kLongAgo;
};

}  // namespace

std::unique_ptr<BusTimingCheck> make_i2c_timing_check(Monitor& monitor) {
  return std::make_unique<I2cTimingCheck>(monitor);
}

}  // namespace segdrv
