#pragma once

#include <algorithm>
#include <optional>

#include "sim/base/random.hpp"
#include "sim/sources/random/player.hpp"

namespace segdrv::verify {

/// What disturbs the pins, whatever the bus master is doing. One pin is turned over at a time.
enum class Noise {
  None,
  Spikes,    ///< On the bus, for the 50 ns that I2C must ignore.
  Glitches,  ///< On the bus, long enough to count.
  SidePins,  ///< All the others but reset, whether the part has them or not.
  Resets     ///< Power-on reset.
};

/// The generator's end of the part's pins. It adds noise, records each step, and stops the clock
/// when the episode's cycles are used up.
class Wires final : public Lines {
 public:
  Wires(Player& player, Random& random, Cycle budget, Steps& record)
      : player_(player), random_(random), budget_(budget), record_(record) {}

  /// These take no time.
  void set(Pin pin, bool level) override { next_.pins.set(pin, level); }
  void set_tick_period(int period) { next_.tick_period = period; }
  void set_oscin(int hz) { next_.oscin_hz = hz; }
  void begin(Unit unit) { next_.begins = std::max(next_.begins, unit); }
  void begin(const Message& message);
  /// Noise of this kind, with `gap` cycles in between.
  void set_noise(Noise noise, Range gap);
  /// One burst, `delay` cycles from now.
  void disturb(Noise noise, int delay);

  void hold(Cycle cycles);
  /// Rounds to whole cycles.
  void wait(Time duration) override { hold(cycle_at(duration - time_of(1) / 2)); }

  [[nodiscard]] bool done() const { return cycles_left() <= 0; }
  /// The cycles compared so far, which leave out any that were skipped.
  [[nodiscard]] Cycle elapsed() const { return player_.engine().cycles_evaluated(); }
  /// As it was set. This master does not listen, and so clears no blocked bus.
  [[nodiscard]] bool level(Pin pin) const override { return next_.pins[pin]; }
  [[nodiscard]] bool is_set(Pin pin, bool to) const override { return level(pin) == to; }
  /// Cycles from one tick of the chosen clock to the next; 0 if it is slow or stopped.
  [[nodiscard]] int fast_tick_period() const;
  [[nodiscard]] const Model& model() const { return *player_.engine().model(); }
  [[nodiscard]] Mode mode() const { return model().status().mode; }

 private:
  [[nodiscard]] Cycle cycles_left() const { return budget_ - elapsed(); }
  void start_burst();
  void end_burst();

  Player& player_;
  Random& random_;
  Cycle budget_;
  Steps& record_;
  Step next_;

  Noise noise_ = Noise::None;
  Range noise_gap_;
  Noise next_burst_ = Noise::None;
  std::optional<Pin> disturbed_;
  Cycle until_change_ = 0;  ///< Until the burst ends, or the next one starts.
};

}  // namespace segdrv::verify
