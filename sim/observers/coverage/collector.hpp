// Samples a coverage model. It sees only the pins, the monitor and the golden model, and knows
// nothing of what the generator meant.
#pragma once

#include <array>

#include "sim/bus/monitor.hpp"
#include "sim/observers/coverage/wire_bins.hpp"

namespace segdrv::verify {

/// Before any cycle that an episode has.
inline constexpr Cycle kLongAgo = -1'000'000;

/// This much samples the wires. A family adds the rest.
class Collector : public Observer {
 public:
  void on_inputs(Time time, Pins inputs) final;
  void on_outputs(Time time, const OutputPins& outputs) override {
    monitor_.on_outputs(time, outputs);
  }
  /// Takes in the last edges, before the coverage is read.
  void catch_up(Time now) { monitor_.advance(now); }

 protected:
  Collector(const PartSpec& part, Coverage& coverage)
      : monitor_(part), coverage_(coverage), longest_spike_(longest_spike(part.bus)) {}

  /// How far into a transfer the golden model is; 0 while it does not listen.
  [[nodiscard]] virtual int phase() const = 0;
  /// A pin other than the oscillator's has moved.
  virtual void on_pins(Pins inputs) = 0;

  Monitor monitor_;

 private:
  void sample_wires(Cycle now, Pins inputs, Pins moved);
  void sample_pulse(Pin line, bool level, Cycle now, int phase);
  void sample_skew(Pin line, bool clock);
  [[nodiscard]] Cycle& changed(Pin line) { return changed_[static_cast<int>(line)]; }

  Coverage& coverage_;
  int longest_spike_;
  Pins last_;
  /// Of the clock, the data and the select.
  std::array<Cycle, 3> changed_{kLongAgo, kLongAgo, kLongAgo};
};

}  // namespace segdrv::verify
