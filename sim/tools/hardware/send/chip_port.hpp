// A way to reach a chip that may be a real one: a Linux adapter, or an FPGA board's bus master.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "sim/sources/script/statement.hpp"

namespace segdrv {

/// What came back from one transfer.
struct Answers {
  struct Garbled {
    std::uint8_t sent;
    std::uint8_t seen;
  };

  std::string acks;                ///< `A` or `N` for each byte that the host wrote.
  std::vector<std::uint8_t> read;  ///< Nibbles, or the bytes after an acknowledged address.
  /// The port gave up at a NACK. `acks` ends with it, or is empty if the port cannot place it.
  bool cut_short = false;
  std::optional<Garbled>
      garbled;  ///< The first byte that the line did not carry as it was written.

  [[nodiscard]] bool has_nack() const { return cut_short || acks.find('N') != std::string::npos; }
};

/// Failures throw `InputError`.
class ChipPort {
 public:
  virtual ~ChipPort() = default;

  /// Why this port cannot play `action`, if it cannot. Nothing reaches the chip.
  virtual std::optional<std::string> why_not(const script::Action& action) = 0;
  /// Whether it obeys this `speed` or `spi-mode`.
  [[nodiscard]] virtual bool obeys(const script::Action& /*pace*/) const { return false; }
  virtual void set_pace(const script::Action& /*pace*/) {}
  virtual Answers play(const script::BusTransfer& transfer) = 0;
  /// In real time.
  virtual void wait(Time duration);
};

template <typename... Kinds>
bool is_one_of(const script::Action& action) {
  return (std::holds_alternative<Kinds>(action) || ...);
}

inline bool is_pace(const script::Action& action) {
  return is_one_of<script::Speed, script::SpiMode>(action);
}

/// Whether an I2C message begins with an address byte that asks for a read.
inline bool is_read(const Message& message) { return message.bits.size() >= 8 && message.bits[7]; }

inline bool pulses_read_clock(const PartSpec& part, const script::Action& action) {
  const auto* transfer = std::get_if<script::BusTransfer>(&action);
  return transfer != nullptr && part.has(Pin::ReadClock) &&
         !transfer->messages.front().reads.empty();
}

/// Whether a part on I2C acknowledges this address byte.
bool answers_to(const PartSpec& part, std::uint8_t address_byte);

/// Why no port can play `action` on a real `part`, or null.
const char* why_not_on_a_chip(const PartSpec& part, const script::Action& action);

/// The bus of /dev/i2c-N or /dev/spidevB.C, or of a link to one. Any other port is a serial one.
std::optional<Framing> linux_bus(const std::string& port);

/// `external` chooses a board's header rather than its own core.
std::unique_ptr<ChipPort> open_chip_port(const std::string& port, const PartSpec& part,
                                         bool external);

}  // namespace segdrv
