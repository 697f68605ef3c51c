#pragma once

#include <array>

#include "sim/bus/pin_stream.hpp"
#include "sim/sources/capture/bus_pins.hpp"

namespace segdrv::capture {

/// Drives the captured pins, and keeps a transfer that was under way at the start from the part.
class PinDriver {
 public:
  PinDriver(PinSink& sink, Bus bus, Levels captured, const Inputs& before)
      : sink_(sink), bus_(bus), captured_(captured), inputs_(before) {}

  /// Lets the transfer under way through after all.
  void join() { joined_ = true; }

  void drive(Time time, Levels pins) {
    // No START can come before both lines have been high.
    if (bus_ == Bus::I2c ? is_high(pins, kScl) && is_high(pins, kSda) : is_high(pins, kCsb)) join();
    const Levels held = joined_ ? 0 : bus_ == Bus::I2c ? bit(kScl) | bit(kSda) : bit(kCsb);

    constexpr std::array kMembers{&Inputs::scl, &Inputs::sda, &Inputs::csb, &Inputs::oscin,
                                  &Inputs::inhb};
    const Inputs before = inputs_;
    for (int pin = 0; pin < kPinCount; ++pin) {
      if (is_high(captured_, pin)) inputs_.*kMembers[pin] = is_high(pins | held, pin);
    }
    if (inputs_ != before) sink_.drive(time, inputs_);
  }

 private:
  PinSink& sink_;
  Bus bus_;
  Levels captured_;
  Inputs inputs_;
  bool joined_ = false;
};

}  // namespace segdrv::capture
