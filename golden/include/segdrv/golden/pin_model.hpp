// The pin-by-pin model, exact to the clock as docs/timing.md defines it: a `Device` behind an input
// filter and the documented latencies.
#pragma once

#include <cstdint>

#include "segdrv/golden/bus_event.hpp"
#include "segdrv/golden/device.hpp"
#include "segdrv/golden/i2c_sampler.hpp"
#include "segdrv/golden/part.hpp"
#include "segdrv/golden/pins.hpp"
#include "segdrv/golden/state.hpp"
#include "segdrv/golden/stretch.hpp"

namespace segdrv::golden {

class PinModel {
 public:
  /// Starts as just after power-on reset. `part` must outlive the model. The other two are the
  /// core's `CLK_HZ` and `SDA_HOLD_NS`.
  explicit PinModel(const Part& part, int clock_hz = 24'000'000, int sda_hold_ns = 0);

  /// One rising clock edge. `inputs.sda` is the line itself, the part's own pull included.
  void step(const Inputs& inputs, bool tick) { run(inputs, tick ? Ticks::First : Ticks::None, 1); }

  /// `edges` steps with the same inputs. It ends early after one that may have changed an output.
  Stretch run(const Inputs& inputs, Ticks ticks, std::int64_t edges);

  /// Whether `step` with the last inputs and no tick would change nothing. False before the first.
  [[nodiscard]] bool at_rest() const { return agenda_ == 0 && !filtering_ && !outputs_lag_; }

  /// At rest: how many ticks can pass before one that may change an output, or `kNever`.
  [[nodiscard]] std::int64_t quiet_ticks() const {
    return state().settings.external_clock ? kNever : device_.quiet_ticks();
  }

  /// At rest: lets up to `quiet_ticks()` ticks pass in constant time.
  void skip_ticks(std::int64_t ticks) {
    if (!state().settings.external_clock) device_.skip_ticks(ticks);
  }

  [[nodiscard]] const Outputs& outputs() const { return outputs_; }
  [[nodiscard]] const State& state() const { return device_.state(); }
  /// What lies behind the pins. It knows of a bus event once that event's latency has passed.
  [[nodiscard]] const Device& device() const { return device_; }
  void load_ram(const Nibbles& ram) { device_.chip().load_ram(ram); }
  /// `probe` may be null, and outlasts power-on reset.
  void set_probe(Probe* probe) { probe_ = probe; }
  /// For a probe: how many steps of the present `run` came before the one that it is told of.
  [[nodiscard]] std::int64_t steps_before() const { return steps_before_; }

 private:
  [[gnu::noinline]] Stretch run_edge_by_edge(const Inputs& inputs, Ticks ticks, std::int64_t edges);
  bool take_effect(bool tick);
  bool deliver(unsigned due, bool tick);
  void show(bool pull);
  void sample(const Inputs& inputs);
  void act_on(BusEvent event);
  void power_on_reset();
  void sample_three_wire(const Inputs& inputs);
  void schedule(unsigned events, int latency);

  const Part* part_;
  int clock_hz_;
  int sda_hold_ns_;
  Probe* probe_ = nullptr;
  std::int64_t steps_before_ = 0;
  Device device_;
  I2cSampler i2c_;
  Inputs previous_{.oscin = true, .reset = true};
  std::uint64_t agenda_ = 0;  ///< Byte k holds the events that are due k + 1 edges from now.
  bool filtering_ = false;    ///< `i2c_` is not at rest.
  bool outputs_lag_ = true;   ///< They have yet to follow INHb or the pull on SDA.
  Outputs outputs_;
};

}  // namespace segdrv::golden
