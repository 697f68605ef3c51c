// The receiving half of a board's USB serial adapter.
#pragma once

#include <cstdint>
#include <optional>

#include "sim/base/time.hpp"

namespace segdrv::test {

inline constexpr int kClocksPerSerialBit = kClockHz / 115'200;

class SerialReceiver {
 public:
  /// Takes TX after each clock. A byte comes in the middle of its stop bit, if that is high.
  std::optional<std::uint8_t> clock(bool tx) {
    constexpr int kStopBit = 9;
    if (since_start_bit_ < 0 && tx) return {};
    if (++since_start_bit_ % kClocksPerSerialBit != kClocksPerSerialBit / 2) return {};
    if (since_start_bit_ / kClocksPerSerialBit < kStopBit) {
      byte_ = static_cast<std::uint8_t>(byte_ >> 1 | (tx ? 0x80 : 0));
      return {};
    }
    since_start_bit_ = -1;
    return tx ? std::optional(byte_) : std::nullopt;
  }

 private:
  int since_start_bit_ = -1;
  std::uint8_t byte_ = 0;
};

}  // namespace segdrv::test
