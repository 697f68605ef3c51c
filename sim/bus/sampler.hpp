// Turns edges into bits, for the monitor. It reads the pins as the part's clock does
// (docs/timing.md), but at a cost per edge, not per cycle.
#pragma once

#include <limits>

#include "sim/base/time.hpp"
#include "sim/part/bus_spec.hpp"

namespace segdrv {

/// Times are those of the pin changes behind each event, not of the samples that saw them.
class BitListener {
 public:
  virtual ~BitListener() = default;

  /// START, repeated START, or the select's fall.
  virtual void on_start(Time /*time*/) {}
  /// STOP, or the select's rise.
  virtual void on_stop(Time /*time*/) {}
  virtual void on_bit(Time /*time*/, bool /*bit*/) {}
  virtual void on_power_on_reset(Time /*time*/) {}
  /// I2C edges that have passed the spike filter. Each comes before the bit that it completes.
  virtual void on_scl(Time /*time*/, bool /*level*/) {}
  virtual void on_sda(Time /*time*/, bool /*level*/) {}
  /// The read clock falls in a window; and it rises, or the window ends first.
  virtual void on_read_request(Time /*time*/) {}
  virtual void on_read_bit(Time /*time*/, bool /*bit*/) {}
};

class Sampler {
 public:
  Sampler(Framing framing, BitListener& listener) : framing_(framing), listener_(&listener) {}
  Sampler(const BusSpec& bus, BitListener& listener)
      : framing_(bus.framing),
        takes_bit_at_deselect_(bus.takes_bit_at_deselect),
        is_plain_(!bus.takes_bit_at_deselect && !bus.has(Pin::ReadClock)),
        listener_(&listener) {}

  /// The pins changed at `time`, and edge `cycle` is the first to sample that.
  void set(Time time, Cycle cycle, Pins pins);
  /// Takes every sample before edge `end`.
  void run_to(Cycle end);
  /// Starts afresh at `time`, as after a pulse of power-on reset.
  void restart(Time time);
  /// Whether nothing more can happen until the pins change.
  [[nodiscard]] bool at_rest() const { return at_rest_; }

 private:
  static constexpr Cycle kNotDue = std::numeric_limits<Cycle>::max();

  struct Line {
    bool pin = true;
    Time pin_changed = 0;
    bool level = true;  ///< As the part has it.
    Time level_changed = 0;
    Cycle due = kNotDue;  ///< When `level` follows `pin`, unless the pin goes back.

    void turn(Time time);
    void arm_filter(Cycle cycle);
    /// Returns whether the level changed.
    bool follow();
  };

  [[nodiscard]] Cycle next_due() const;
  [[gnu::noinline]] void sample_reset();
  void sample_window();
  [[gnu::noinline]] void sample_window_with_reads();
  [[gnu::noinline]] void filter_i2c(Cycle first, Cycle end);
  void sample_i2c(Cycle cycle);

  Framing framing_;
  bool takes_bit_at_deselect_ = false;
  bool is_plain_ = true;
  BitListener* listener_;
  Cycle next_ = 0;  ///< The first edge not yet taken.
  bool at_rest_ = true;
  Pins pins_;
  Line scl_;
  Line sda_;
  Line csb_;
  Line read_;
  Line reset_{.pin = false, .level = false};
  bool held_ = true;
  bool pulse_is_bit_ = true;
  Cycle condition_due_ = kNotDue;
};

}  // namespace segdrv
