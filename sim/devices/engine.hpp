// The part as a device on the bus: the golden model, the RTL, or the two in lockstep.
#pragma once

#include <memory>
#include <string_view>
#include <utility>

#include "sim/bus/device.hpp"
#include "sim/devices/core.hpp"
#include "sim/devices/mismatch.hpp"
#include "sim/devices/tick_source.hpp"

namespace segdrv {

enum class EngineKind { Lockstep, Golden, Rtl };
std::string_view to_string(EngineKind kind);

struct EngineOptions {
  EngineKind kind = EngineKind::Lockstep;
  bool every_cycle = false;
};

/// What the three share: the part's clock and oscillator, and the skipping of rest.
class Engine : public BusDevice {
 public:
  void on_lines(Time time, Pins lines) final;

  /// Restarts the internal oscillator, from the next cycle.
  void set_tick_rate(TickRate rate) {
    ticks_ = TickSource(rate == TickRate{} ? oscillator_ : rate, cycle_);
  }
  void set_oscillator(TickRate rate);
  /// Returns what it was. Turn it off only while the part is at rest.
  bool set_every_cycle(bool every_cycle) {
    return std::exchange(options_.every_cycle, every_cycle);
  }
  [[nodiscard]] TickRate tick_rate() const { return ticks_.rate(); }

  [[nodiscard]] const PartSpec& part() const { return *part_; }
  [[nodiscard]] EngineKind kind() const { return options_.kind; }
  [[nodiscard]] Cycle cycles_simulated() const { return cycle_; }
  [[nodiscard]] Cycle cycles_evaluated() const { return evaluated_; }

  /// The RTL's registers where they can be read, else the golden model's.
  [[nodiscard]] virtual Status status() const = 0;
  /// In lockstep, throws `Mismatch` for a difference in the registers that no pin has shown yet.
  virtual void compare_status() const {}
  /// Right after power-on reset, puts this in the place of the zeros. It takes no time.
  virtual void load_ram(const Ram& ram) = 0;
  /// Null for the RTL alone.
  [[nodiscard]] virtual Model* model() { return nullptr; }

 protected:
  Engine(const PartSpec& part, EngineOptions options);

  /// What each engine's `run_until` comes down to. `run` is as `Core::run`.
  template <typename Rests, typename Run>
  Time clock_until(Cycle end, Rests rests, Run run);
  /// All the edges before `end`, if none of them rests or has a tick; else 0.
  [[nodiscard]] Cycle busy_edges_without_tick(Cycle end) const {
    return cycle_ < end && end <= busy_until_ && end <= ticks_.next() ? end - cycle_ : 0;
  }
  /// Moves on by that stretch. Returns when it changed the outputs, or `kNoChange`.
  Time take(Stretch stretch);
  void count(Cycle edges) {
    cycle_ += edges;
    evaluated_ += edges;
  }
  /// Throws `Mismatch` if the two sides differ, `edges` into a stretch. Null is "as before".
  void compare(Cycle edges, const OutputPins* rtl, const OutputPins* model);

  Pins lines_;
  TickSource ticks_;

 private:
  [[noreturn, gnu::noinline]] void fail(Cycle edges, const OutputPins& found,
                                        const OutputPins& wanted);
  void note_tick(Cycle edge, const OutputPins* changed);

  const PartSpec* part_;
  EngineOptions options_;
  TickRate oscillator_;
  bool has_one_rest_bound_;  ///< For any change of the inputs.
  ComLevels resting_coms_{};
  Cycle cycle_ = 0;  ///< The next edge.
  Cycle evaluated_ = 0;
  /// The RTL cannot say when it rests, so it gets the time that the proofs say it needs.
  Cycle busy_until_ = kRestCycles;
  Cycle data_busy_until_ = 0;  ///< If the clock is high.
};

/// `core` is the RTL side, which `EngineKind::Golden` does not need.
std::unique_ptr<Engine> make_engine(const PartSpec& part, EngineOptions options,
                                    std::unique_ptr<Core> core = nullptr);

}  // namespace segdrv
