// One transfer as seen on the pins: from a START to its STOP, or one CSB window.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "segdrv/golden/chip.hpp"
#include "sim/base/time.hpp"

namespace segdrv {

/// Whether an I2C address byte names these parts, for a write or a read.
constexpr bool is_own_address(std::uint8_t byte) { return (byte & 0xfe) == kI2cAddressByte; }

/// Eight bits on the bus and, on I2C, the ninth.
struct BusByte {
  Time time = 0;             ///< Of its eighth bit.
  std::uint8_t line = 0;     ///< What the data line carried.
  std::uint8_t part = 0xff;  ///< What this part's `sda_pull` alone makes of those bits.
  bool from_host = true;
  bool answered = false;                      ///< There was a ninth bit.
  bool line_ack = false;                      ///< The line was low in it.
  bool part_ack = false;                      ///< This part pulled in it.
  golden::Phase phase = golden::Phase::Idle;  ///< What this part took the byte for.
};

/// From a START or CSB's fall to the next START, STOP or CSB's rise.
struct BusMessage {
  std::vector<BusByte> bytes;  ///< On I2C the address byte comes first.
  std::string loose_bits;      ///< "101": what followed the last whole byte.
};

/// One thing that the part made of the bytes.
struct Effect {
  enum class Kind {
    Command,
    Write,     ///< A run of display data.
    Read,      ///< A run of RAM or register reads.
    Ignored,   ///< A message with another address, or with a read that this part lacks.
    Probe,     ///< A message with this part's address and no more.
    CutShort,  ///< Bits that made no whole command or nibble.
  };

  Kind kind = Kind::Command;
  Time time = 0;  ///< When it began to act.
  /// Its bytes are `count` from `first` in `Transfer::messages[message]`.
  std::size_t message = 0;
  std::size_t first = 0;
  std::size_t count = 0;

  golden::Command command = golden::Command::Undefined;
  std::uint8_t value = 0;  ///< A command's last byte, which has its fields.
  int address = 0;         ///< Where a run starts, or what ADSET asks for, in range or not.
  int nibbles = 0;         ///< The length of a run.
  golden::Phase cut_in = golden::Phase::Idle;
  Settings settings;  ///< As they are afterwards.

  [[nodiscard]] bool is(golden::Command which) const {
    return kind == Kind::Command && command == which;
  }
  [[nodiscard]] bool is_software_reset() const {
    return kind == Kind::Command && golden::is_software_reset(command, value);
  }
};

/// A captured part answered otherwise than the clone.
struct Difference {
  enum class Kind { Address, Acknowledge, ReadData };

  Kind kind = Kind::Address;
  BusByte byte;
  int address = 0;  ///< Where a byte was read.
};

struct Transfer {
  enum class Ending {
    Complete,   ///< STOP, or CSB's rise.
    Continues,  ///< Too long to hold at once: the next `Transfer` has more of it.
    Open,       ///< The run ended first.
    Reset,      ///< Power-on reset.
  };

  Bus bus = Bus::I2c;
  Time start = 0;
  Time end = 0;
  Ending ending = Ending::Complete;
  bool continued = false;  ///< The first message began in the `Transfer` before this one.
  bool unpowered = false;  ///< The part's supply was off.
  Time bit_period = 0;     ///< The mean within its whole bytes; 0 without one.

  std::vector<BusMessage> messages;
  std::vector<Effect> effects;
  std::vector<Difference> differences;  ///< Only from a capture.
  State state;                          ///< The part's, at the end.

  /// The whole bytes that the host sent, address bytes included.
  [[nodiscard]] std::vector<std::uint8_t> sent() const;
  /// This part's answer to each, `A` or `N`; empty on 3-wire.
  [[nodiscard]] std::string acks() const;
  /// The bytes that this part sent back.
  [[nodiscard]] std::vector<std::uint8_t> received() const;

  /// The bytes behind one of `effects`, as the host sent them or this part sent them back.
  [[nodiscard]] std::vector<std::uint8_t> bytes_of(const Effect& effect) const;
};

}  // namespace segdrv
