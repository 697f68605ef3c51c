// The HT1621 family pin by pin, exact to the clock as docs/holtek.md defines it.
//
// Variants  ht1621b and tm1621 differ only in their limits. The tm1621d has SEG9-22 alone, and no
//           RD, OSCI, IRQ or BZ, nor the commands that need those, except XTAL.
// Inputs    CS (active low), WR, RD, DATA, OSCI, power-on reset, and a tick that stands for the RC
//           oscillator after its division by eight.
// Outputs   COM0-3 and SEG0-31 in sixths of the swing, the drive on DATA, the pull on IRQ, and the
//           buzzer pair.
// Not modelled
//           Volts, currents, pull-ups and VLCD. OSCO, and the time that an oscillator takes to
//           start. The RC oscillator's spread. What a real chip does when its timing limits are
//           broken, when its power-on reset fails, or after TEST. RAM's unknown contents at
//           power-on, which `load_ram` can supply. The pins that the relatives' packages lack.
#pragma once

#include <algorithm>
#include <cstdint>

#include "segdrv/golden/common.hpp"
#include "segdrv/golden/holtek/chip.hpp"
#include "segdrv/golden/holtek/pins.hpp"
#include "segdrv/golden/holtek/probe.hpp"
#include "segdrv/golden/holtek/scan.hpp"
#include "segdrv/golden/holtek/timer.hpp"
#include "segdrv/golden/holtek/tone.hpp"

namespace segdrv::holtek {

/// The edges that were taken. Only the last of them may have changed an output.
struct EdgesTaken {
  std::int64_t edges = 0;
  const Outputs* changed = nullptr;  ///< The outputs, or null if they are surely as before.
};

class PinModel {
 public:
  /// Starts as just after power-on reset. `part` must outlive the model.
  explicit PinModel(const Part& part);

  /// One rising clock edge.
  void step(Inputs inputs, bool tick) {
    run(inputs, tick ? golden::Ticks::First : golden::Ticks::None, 1);
  }
  /// `edges` steps with the same inputs. It ends early after one that may have changed an output.
  EdgesTaken run(Inputs inputs, golden::Ticks ticks, std::int64_t edges);

  /// Whether `step` with the last inputs and no tick would change nothing. False before the first.
  [[nodiscard]] bool at_rest() const { return stepped_ && steady_at(sample(0)); }

  /// At rest: how many ticks can pass before one that may change an output, or `kNever`.
  [[nodiscard]] std::int64_t quiet_ticks() const {
    if (!on_rc()) return kNever;
    return std::min({scan_.quiet_ticks(settings()), timer_.quiet_ticks(settings()),
                     tone_.quiet_ticks(settings())});
  }
  /// At rest: lets up to `quiet_ticks()` ticks pass in constant time.
  void skip_ticks(std::int64_t ticks) {
    if (!on_rc()) return;
    scan_.skip(ticks);
    timer_.pass(settings(), ticks);
    tone_.pass(settings(), ticks);
  }

  [[nodiscard]] const Outputs& outputs() const { return outputs_; }
  /// `scan_tick_o`: whether the next edge has a tick of the chosen source, if RC's is `tick`.
  [[nodiscard]] bool scan_tick(bool tick) const {
    if (on_rc()) return tick;
    return osci_rises() &&
           (settings().clock_source == ClockSource::Crystal || prescaler_ == kPrescale - 1);
  }

  [[nodiscard]] const State& state() const { return chip_.state(); }
  void load_ram(const Nibbles& ram) { chip_.load_ram(ram); }

  /// What lies behind the pins. It knows of a sample two edges after that was taken.
  [[nodiscard]] const Chip& chip() const { return chip_; }
  [[nodiscard]] const Scan& scan() const { return scan_; }
  [[nodiscard]] const Timer& timer() const { return timer_; }
  [[nodiscard]] const Tone& tone() const { return tone_; }
  [[nodiscard]] int prescaler() const { return prescaler_; }

  /// `probe` may be null, and outlasts power-on reset.
  void set_probe(Probe* probe) { probe_ = probe; }
  /// For a probe: how many steps of the present `run` came before the one that it is told of.
  [[nodiscard]] std::int64_t steps_before() const { return steps_before_; }

 private:
  static constexpr Inputs kAllHigh = kIdleBus | kOsci;
  static constexpr std::uint32_t kThrice = 0x01'01'01;

  /// Age 0 is the latest. The next edge acts on age 1.
  [[nodiscard]] Inputs sample(int age) const { return samples_ >> 8 * age & 0xff; }
  [[nodiscard]] bool steady_at(Inputs pins) const { return samples_ == pins * kThrice; }
  [[nodiscard]] bool osci_rises() const { return (sample(1) & ~sample(2) & kOsci) != 0; }
  [[nodiscard]] const Settings& settings() const { return state().settings; }
  [[nodiscard]] bool on_rc() const { return settings().clock_source == ClockSource::Rc; }

  // Each that returns a bool tells whether it changed an output.
  bool take_edge(Inputs pins, bool rc_tick);
  bool take_tick();
  bool act_on(ActedSample& acted);
  bool act_under_probe(Inputs before, Inputs now, bool tick);
  bool follow(Command command);
  bool show_irq_and_bz();
  void power_on_reset();

  Chip chip_;
  Scan scan_;
  Timer timer_;
  Tone tone_;
  int prescaler_ = 0;
  Inputs absent_;                               ///< The pins that the part lacks.
  std::uint32_t samples_ = kAllHigh * kThrice;  ///< The last three, a byte each.
  bool stepped_ = false;
  Outputs outputs_;
  Probe* probe_ = nullptr;
  std::int64_t steps_before_ = 0;
};

}  // namespace segdrv::holtek
