#pragma once

#include "sim/sources/random/verifier.hpp"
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
  Sender(const PartSpec& part, Wires& wires, Master& master, Random& random)
      : bus_(part.bus),
        family_(verifier_of(part)),
        wires_(wires),
        master_(master),
        random_(random) {}

  /// The transfer may be left open, and the part may be left holding SDA.
  void send(const Message& message, Habits habits);
  /// Leaves the bus free and the message in effect.
  void send_whole(const Message& message, Habits habits = {});
  /// Leaves the transfer open.
  void open(const Message& message, Habits habits = {});

 private:
  /// What follows from the framing.
  struct Manner {
    bool starts_by_data = false;  ///< A message begins with a START, even within a transfer.
    bool bit_counts_at_fall = false;
    /// From the start of a byte's last clock edge to its effect, give or take a cycle or two.
    Range latency;
  };

  static Manner manner_of(Framing framing);
  void begin();
  void send_fields(const Message& message);
  void prepare_last_edge();
  void send_byte(std::uint8_t byte, bool last);
  bool read_byte(bool bytes_follow, bool bits_follow);
  void maybe_reset();
  void start_by_reset();
  void wait_for_frame_end();

  const BusSpec& bus_;
  const Verifier& family_;
  Manner manner_ = manner_of(bus_.framing);
  Wires& wires_;
  Master& master_;
  Random& random_;
  Habits habits_;
};

}  // namespace segdrv::verify
