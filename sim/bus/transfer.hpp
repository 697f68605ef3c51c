// One transfer as seen on the pins: from a START to its STOP, or from the select's fall to its
// rise.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "sim/base/time.hpp"
#include "sim/part/decoder.hpp"

namespace segdrv {

/// Eight bits on the bus and, where the bus has one, the ninth.
struct BusByte {
  Time time = 0;             ///< Of its eighth bit.
  std::uint8_t line = 0;     ///< What the data line carried.
  std::uint8_t part = 0xff;  ///< What this part's `sda_pull` alone makes of those bits.
  bool from_host = true;
  bool answered = false;   ///< There was a ninth bit.
  bool line_ack = false;   ///< The line was low in it.
  bool part_ack = false;   ///< This part pulled in it.
  bool refused = false;    ///< By a captured part, so this one did not hear it.
  Use use = Use::Nothing;  ///< What this part took its first bit for.

  /// As the host sent it, or this part sent it back.
  [[nodiscard]] std::uint8_t value() const { return use == Use::Read ? part : line; }
};

/// Four bits that the part was asked for on its read clock.
struct BusNibble {
  std::size_t after = 0;  ///< So many bits of its message.
  std::uint8_t line = 0;  ///< These two are as in `BusByte`.
  std::uint8_t part = 0;
};

/// The bits of one `Message`, eight at a time.
struct BusMessage {
  std::vector<BusByte> bytes;  ///< The address byte comes first, where the bus has one.
  std::string loose_bits;      ///< "101": what followed the last whole byte.
  std::vector<BusNibble> reads;

  [[nodiscard]] std::size_t size() const { return 8 * bytes.size() + loose_bits.size(); }
  /// "101": those from `first` up to `end`.
  [[nodiscard]] std::string digits(std::size_t first, std::size_t end) const;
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
    Complete,   ///< STOP, or the select's rise.
    Continues,  ///< Too long to hold at once: the next `Transfer` has more of it.
    Open,       ///< The run ended first.
    Reset,      ///< Power-on reset.
  };

  Time start = 0;
  Time end = 0;
  Ending ending = Ending::Complete;
  bool has_acks = false;   ///< The bus has a ninth bit.
  bool continued = false;  ///< The first message began in the `Transfer` before this one.
  bool unpowered = false;  ///< The part's supply was off.
  Time bit_period = 0;     ///< The mean within its whole bytes; 0 without one.

  std::vector<BusMessage> messages;
  std::vector<Effect> effects;
  std::vector<Difference> differences;  ///< Only from a capture.
  Status status;                        ///< The part's, at the end.

  /// The whole bytes that the host sent, address bytes included.
  [[nodiscard]] std::vector<std::uint8_t> sent() const;
  /// This part's answer to each, `A` or `N`; empty on a bus with no ninth bit.
  [[nodiscard]] std::string acks() const;
  /// The bytes or nibbles that this part sent back.
  [[nodiscard]] std::vector<std::uint8_t> received() const;

  /// The whole bytes that one of `effects` begins with; none if it begins within a byte.
  [[nodiscard]] std::span<const BusByte> bytes_of(const Effect& effect) const;
};

}  // namespace segdrv
