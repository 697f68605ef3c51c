#include "sim/bus/sampler.hpp"
#include "sim/observers/trace/transfer.hpp"
#include "sim/observers/warnings/breaches.hpp"
#include "sim/observers/warnings/bus_timing.hpp"

namespace segdrv {
namespace {

/// Follows a message far enough to say whose it is, and who drives each bit.
class Framing {
 public:
  void take(bool bit) {
    if (bits_ < 8) address_ = static_cast<std::uint8_t>(address_ << 1 | (bit ? 1 : 0));
    ++bits_;
  }
  [[nodiscard]] bool is_foreign() const { return bits_ >= 8 && !is_own_address(address_); }
  [[nodiscard]] bool host_drove_last() const { return bits_ == 0 || host_drives(bits_ - 1); }
  [[nodiscard]] bool host_drives_next() const { return host_drives(bits_); }

 private:
  [[nodiscard]] bool host_drives(std::int64_t bit) const {
    const bool reading = bit > 8 && (address_ & 1) != 0;
    return (bit % 9 == 8) == reading;
  }

  std::int64_t bits_ = 0;
  std::uint8_t address_ = 0;
};

/// Breaches are held until their message ends, and dropped if it was for another device.
class I2cTimingCheck final : public BusTimingCheck, private BusListener {
 public:
  explicit I2cTimingCheck(const Part& part) : kept_(part), held_(part) {}

  void allow_for(Time sample_period) override {
    kept_.allow_for(sample_period);
    held_.allow_for(sample_period);
  }

  // SCL is measured before the filter: no datasheet promises that silicon ignores a spike.
  void on_inputs(Time time, const Inputs& before, const Inputs& after) override {
    sampler_.set(time, cycle_at(time), after);
    if (after.scl != before.scl) scl_.on_edge(time, after.scl, held_);
  }

  void conclude(Time now, WarningLog& log) override {
    sampler_.run_to(cycle_at(now));
    Breaches all = kept_;
    if (held_ones_count()) all.add(held_);
    all.report(log);
  }

 private:
  // Pulses with no START are the tail of an unknown transfer, or too fast for it to be seen.
  [[nodiscard]] bool held_ones_count() const {
    if (open_) return !framing_.is_foreign();
    return held_.any_below(Limit::SclHigh, shortest_readable_pulse(Bus::I2c));
  }

  void end_message() {
    if (held_ones_count()) kept_.add(held_);
    held_.clear();
    framing_ = {};
    open_ = false;
    holding_ = false;
    started_ = kLongAgo;
  }

  void on_start(Time time) override {
    end_message();
    open_ = true;
    started_ = time;
    held_.measure(Limit::BusFree, stopped_, time);
    held_.measure(Limit::StartSetup, scl_rose_, time);
  }

  void on_stop(Time time) override {
    held_.measure(Limit::StopSetup, scl_rose_, time);
    end_message();
    stopped_ = time;
  }

  void on_power_on_reset(Time /*time*/) override { end_message(); }

  void on_scl(Time time, bool level) override {
    holding_ = !level;
    if (level) {
      scl_rose_ = time;
      if (host_made_last_edge() && framing_.host_drives_next()) {
        held_.measure(Limit::DataSetup, sda_changed_, time);
      }
    } else {
      scl_fell_ = time;
      held_.measure(Limit::StartHold, started_, time);
      started_ = kLongAgo;
    }
  }

  void on_bit(Time /*time*/, bool bit) override {
    framing_.take(bit);
    if (sda_ != bit) measure_hold();  // SDA led SCL's fall.
  }

  void on_sda(Time time, bool level) override {
    sda_ = level;
    sda_changed_ = time;
    if (holding_) measure_hold();
  }

  void measure_hold() {
    holding_ = false;
    if (host_made_last_edge() && framing_.host_drove_last()) {
      held_.measure(Limit::DataHold, scl_fell_, sda_changed_);
    }
  }

  // A rise is made by whoever drove the last bit, and a fall by whoever drives the next.
  [[nodiscard]] bool host_made_last_edge() const {
    return sda_ ? framing_.host_drove_last() : framing_.host_drives_next();
  }

  Breaches kept_;
  Breaches held_;
  BusSampler sampler_{Bus::I2c, *this};
  SclMeter scl_;
  Framing framing_;
  bool open_ = false;
  bool holding_ = false;  ///< SCL is low, and SDA has not changed since it fell.
  bool sda_ = true;
  Time sda_changed_ = kLongAgo;
  Time scl_rose_ = kLongAgo;
  Time scl_fell_ = kLongAgo;
  Time started_ = kLongAgo;
  Time stopped_ = kLongAgo;
};

}  // namespace

std::unique_ptr<BusTimingCheck> make_i2c_timing_check(const Part& part) {
  return std::make_unique<I2cTimingCheck>(part);
}

}  // namespace segdrv
