#pragma once

#include <cstdint>
#include <utility>
#include <vector>

#include "sim/bus/device.hpp"
#include "sim/bus/master.hpp"
#include "sim/bus/observer.hpp"

namespace segdrv {

/// The one owner of simulated time. It joins a master, the part and any other devices by their
/// lines. Whatever lets time pass may throw a `DeviceFault`.
class WiredBus final : public Lines {
 public:
  /// `device` plays the part. It, and all that is added below, must outlive the run.
  WiredBus(const PartSpec& part, BusDevice& device);
  WiredBus(const WiredBus&) = delete;
  WiredBus& operator=(const WiredBus&) = delete;

  void add_device(BusDevice& other);
  /// `observer` is told the present pins at once, as of their last change.
  void add_observer(Observer& observer);
  void add_observer(OutputObserver& observer);

  /// It starts at the part's rated speed.
  Master& master() { return master_; }
  void set_speed(double hz) { timing_ = steady_timing(*spec_, hz); }
  /// Runs a square wave on the oscillator pin. 0 stops it, low.
  void set_oscin(double hz);
  [[nodiscard]] double oscin_hz() const { return oscin_hz_; }
  /// Without its supply the part is held in power-on reset.
  void set_power(bool on);
  [[nodiscard]] bool powered() const { return powered_; }
  /// Keeps the part's pull off SDA. A capture has a real part's answers on the line already.
  void set_listen_only(bool listen_only);
  [[nodiscard]] bool listen_only() const { return listen_only_; }
  /// While the part only listens: from the next change of a pin, it alone finds the clock low.
  void hide_clock(bool hidden) { clock_hidden_ = hidden; }

  /// Sets all of the master's pins at once.
  void drive(Pins inputs) {
    if (std::exchange(driven_, inputs) != inputs) master_alone_ ? pass_on(inputs) : update_lines();
  }
  [[nodiscard]] Pins driven() const { return driven_; }
  void set(Pin pin, bool level) override { drive(driven_.with(pin, level)); }
  [[nodiscard]] bool is_set(Pin pin, bool level) const override { return driven_[pin] == level; }
  [[nodiscard]] bool level(Pin pin) const override { return lines_[pin]; }

  [[nodiscard]] Time now() const { return now_; }
  void wait(Time duration) override;
  /// Ends on an edge of the part's clock.
  void wait_cycles(Cycle cycles) { wait(time_of(cycle_at(now_) + cycles) - now_); }

 private:
  [[gnu::noinline]] void wait_until(Time end);
  void run_oscin_until(Time end);
  void run_until(Time end);
  bool part_reaches(Time end);
  void run_with_others_until(Time end);
  [[gnu::noinline]] void take_outputs();
  [[gnu::noinline]] void update_lines();
  [[gnu::noinline]] void pass_on(Pins inputs);
  void tell_observers();
  void tell_others();
  void plan_oscin_edge();

  const BusSpec* spec_;
  BusDevice* part_;
  std::vector<BusDevice*> others_;
  std::vector<Observer*> input_observers_;
  std::vector<OutputObserver*> output_observers_;
  FixedTiming timing_;
  Master master_{*spec_, *this, timing_};
  bool powered_ = true;
  bool listen_only_ = false;
  bool clock_hidden_ = false;
  bool master_alone_ = true;  ///< Nothing else bears on the lines.

  Pins driven_;    ///< By the master.
  Pins observed_;  ///< With the other devices' pulls.
  Pins lines_;     ///< With the part's as well.
  Time now_ = 0;
  Time last_change_ = 0;  ///< Of any pin.

  double oscin_hz_ = 0;
  double oscin_half_period_ = 0;
  Time oscin_origin_ = 0;
  std::int64_t oscin_edges_ = 0;  ///< With these two.
  Time next_oscin_edge_ = kNoChange;
  Time oscin_edge_after_ = 0;  ///< Worked out early, so that no wait is held up by it.
};

}  // namespace segdrv
