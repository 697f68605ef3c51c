#pragma once

#include <functional>
#include <vector>

#include "sim/bus/monitor.hpp"

namespace segdrv::capture {

/// Finds the bytes that a captured part refused and the clone would take. A byte acts before its
/// ninth bit tells, so this holds the pins back until then.
class Refusals final : private PulseListener {
 public:
  /// `refused` changes only as the clock rises. It is true for the pulses of a refused byte, and of
  /// all that follows a refused address.
  using OnMarkedPins = std::function<void(Time time, Pins pins, bool refused)>;

  Refusals(const PartSpec& part, OnMarkedPins pass_on);

  void add(Time time, Pins pins);
  void finish();

 private:
  struct Change {
    Time time;
    Pins pins;
  };

  void on_start(Time time) override { end_message(time); }
  void on_stop(Time time) override { end_message(time); }
  void on_power_on_reset(Time time) override { end_message(time); }
  void on_byte(const BusByte& byte) override;
  void on_bit(Time time, bool bit) override;
  void end_message(Time time);
  void release(Time until, bool refused);

  Monitor monitor_;
  OnMarkedPins pass_on_;
  std::vector<Change> held_;
  Time last_bit_ = 0;
  bool address_refused_ = false;
  bool byte_refused_ = false;
  bool overflowed_ = false;  ///< Some of the present byte has gone on, unjudged.
  bool clock_ = true;
  bool marked_ = false;
};

}  // namespace segdrv::capture
