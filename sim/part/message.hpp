// What a host sends, as bits, and the one way that it becomes steps on a bus.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "sim/part/bus_spec.hpp"

namespace segdrv {

/// In the order of the wire, which fills each byte from its top.
class Bits {
 public:
  Bits() = default;
  explicit Bits(std::vector<std::uint8_t> bytes)
      : bytes_(std::move(bytes)), size_(8 * bytes_.size()) {}

  void add_bit(bool bit);
  /// The low `count` bits of `value`, the highest first.
  void add(unsigned value, int count = 8);
  void append(const Bits& more);
  /// Keeps the first `size`, which may not be more than there are.
  void truncate(std::size_t size);

  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] bool empty() const { return size_ == 0; }
  bool operator[](std::size_t index) const { return (bytes_[index / 8] << index % 8 & 0x80) != 0; }
  [[nodiscard]] std::span<const std::uint8_t> whole_bytes() const {
    return std::span(bytes_).first(size_ / 8);
  }
  /// "101": those from `first` up to `end`.
  [[nodiscard]] std::string digits(std::size_t first, std::size_t end) const;

  bool operator==(const Bits&) const = default;

 private:
  std::vector<std::uint8_t> bytes_;  ///< With zeros after the last bit.
  std::size_t size_ = 0;
};

/// From a START or the select's fall to the next START, STOP or rise.
struct Message {
  /// After so many of `bits`, the host reads so many bytes, or nibbles on a read clock.
  struct Read {
    std::size_t after = 0;
    int count = 0;
  };

  Bits bits;                ///< With the address byte, where the bus has one.
  std::vector<Read> reads;  ///< In order.

  /// At the present end of `bits`.
  void add_read(int count) { reads.push_back({bits.size(), count}); }
  [[nodiscard]] int read_count() const;
};

/// A write of `bits` to the part: they follow its address byte, where the bus has one.
Message message_to(const BusSpec& bus, const Bits& bits);

struct MessageStep {
  enum class Kind {
    Begin,  ///< START, repeated START, or the select's fall.
    Byte,   ///< With its ninth bit, where the bus has one.
    Bit,
    Read,  ///< Of one byte or nibble. `value` is 1 if the host acknowledges it.
    End,   ///< STOP, or the select's rise.
  };

  Kind kind = Kind::Begin;
  std::uint8_t value = 0;
};

/// Calls `visit(MessageStep)` for what lies between a message's `Begin` and whatever follows it.
template <typename Visit>
void for_each_inner_step(const Message& message, Visit&& visit) {
  using Kind = MessageStep::Kind;
  std::size_t next = 0;
  const auto write_up_to = [&](std::size_t end) {
    while (next < end) {
      const bool whole = next % 8 == 0 && next + 8 <= end;
      visit(whole ? MessageStep{Kind::Byte, message.bits.whole_bytes()[next / 8]}
                  : MessageStep{Kind::Bit, message.bits[next]});
      next += whole ? 8 : 1;
    }
  };
  for (const Message::Read& read : message.reads) {
    write_up_to(read.after);
    for (int left = read.count; left > 0; --left) visit(MessageStep{Kind::Read, left > 1});
  }
  write_up_to(message.bits.size());
}

/// The same for a whole transfer. `i2c 71 read 1` gives Begin, Byte 71h, Read 0, End.
template <typename Visit>
void for_each_step(std::span<const Message> transfer, Visit&& visit) {
  for (const Message& message : transfer) {
    visit(MessageStep{MessageStep::Kind::Begin});
    for_each_inner_step(message, visit);
  }
  visit(MessageStep{MessageStep::Kind::End});
}

}  // namespace segdrv
