#pragma once

#include "sim/sources/random/wires.hpp"

namespace segdrv::verify {

/// How likely each departure from a tidy transfer is, in percent.
struct Habits {
  int aim = 0;    ///< The last byte waits, to take effect around the tick that ends the frame.
  int rude = 0;   ///< START or STOP is left out, or the host drives SDA out of turn.
  int reset = 0;  ///< Power-on reset falls close to the START or the cut, or makes the START.
  int drop = 0;   ///< Power-on reset falls while the last byte is on its way to take effect.
};

/// Puts messages on the bus.
class Sender {
 public:
  Sender(const Part& part, Wires& wires, Master& master, Random& random)
      : i2c_(part.bus == Bus::I2c), wires_(wires), master_(master), random_(random) {}

  /// The transfer may be left open, and the part may be left holding SDA.
  void send(const script::Message& message, Habits habits);
  /// Leaves the bus free and the message in effect.
  void send_whole(const script::Message& message, Habits habits = {});
  /// Leaves the transfer open.
  void open(const script::Message& message, Habits habits = {});

 private:
  void send_byte(std::uint8_t byte, bool last);
  void maybe_reset();
  void start_by_reset();
  int about_the_latency();
  void wait_for_frame_end();

  bool i2c_;
  Wires& wires_;
  Master& master_;
  Random& random_;
  Habits habits_;
};

}  // namespace segdrv::verify
