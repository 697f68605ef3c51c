// Clocks the RTL, the golden model or both, and compares them. The one owner of simulated time.
#pragma once

#include <memory>
#include <optional>
#include <string_view>
#include <vector>

#include "segdrv/golden/pin_model.hpp"
#include "sim/bus/pin_stream.hpp"
#include "sim/devices/core.hpp"
#include "sim/devices/mismatch.hpp"
#include "sim/devices/tick_source.hpp"

namespace segdrv {

enum class EngineKind { Lockstep, Golden, Rtl };
std::string_view to_string(EngineKind kind);

/// Ample time for any input change to take effect; docs/timing.md has the exact bounds.
inline constexpr Cycle kRestCycles = 16;

struct EngineOptions {
  EngineKind kind = EngineKind::Lockstep;
  bool every_cycle = false;
};

class Engine final : public PinSink {
 public:
  /// `core` is the RTL side, and is not needed by `EngineKind::Golden`.
  Engine(const Part& part, EngineOptions options, std::unique_ptr<Core> core = nullptr);

  /// `observer` is told the present pins at once, as of their last change. It must outlive the run.
  void add_observer(Observer& observer);

  /// Both evaluate every edge before `time`, and throw `Mismatch` in lockstep.
  void drive(Time time, const Inputs& inputs) override;
  void run_until(Time time) override;

  /// Restarts the internal oscillator, from the next cycle.
  void set_tick_rate(TickRate rate);
  /// Keeps the part's pull off SDA. A capture has a real part's answers on the line already.
  void set_listen_only(bool listen_only);

  [[nodiscard]] const Part& part() const { return *part_; }
  [[nodiscard]] EngineKind kind() const { return options_.kind; }
  [[nodiscard]] bool listen_only() const { return listen_only_; }
  [[nodiscard]] TickRate tick_rate() const { return ticks_.rate(); }
  [[nodiscard]] Time now() const { return now_; }
  [[nodiscard]] Cycle cycles_simulated() const { return cycle_; }
  [[nodiscard]] Cycle cycles_evaluated() const { return evaluated_; }
  [[nodiscard]] const Inputs& inputs() const { return driven_; }
  [[nodiscard]] const Outputs& outputs() const { return outputs_; }
  /// The line itself: low when either side pulls it.
  [[nodiscard]] bool sda() const { return line_.sda; }
  /// The RTL's registers where they can be read, else the golden model's.
  [[nodiscard]] State state() const;
  /// Stands still under `EngineKind::Rtl`.
  [[nodiscard]] golden::PinModel& model() { return model_; }

  /// In lockstep, throws `Mismatch` for a difference in the registers that no pin has shown yet.
  void compare_state() const;

 private:
  template <EngineKind Kind>
  void run(Cycle end);
  template <EngineKind Kind>
  void evaluate();
  void leap(Cycle end);
  void publish(const Outputs& outputs);
  void update_line();

  const Part* part_;
  EngineOptions options_;
  std::unique_ptr<Core> core_;
  golden::PinModel model_;
  TickSource ticks_;
  std::vector<Observer*> observers_;
  bool listen_only_ = false;

  Inputs driven_;
  Inputs line_;
  Outputs outputs_;
  Time now_ = 0;
  Time last_change_ = 0;  ///< Of any pin.
  Cycle cycle_ = 0;       ///< The next edge.
  Cycle evaluated_ = 0;
  Cycle input_changed_ = 0;  ///< The first edge that samples the latest change.
  Cycle sda_or_reset_changed_ = 0;
  Cycle busy_until_ = kRestCycles;  ///< No edge before this one is skipped.
};

}  // namespace segdrv
