#pragma once

#include <array>
#include <bitset>
#include <cstdint>

#include "segdrv/golden/part.hpp"

namespace segdrv::capture {

/// Logic writes an I2C address in 7 or in 8 bits, as its user chose, and does not say which.
class AddressWidth {
 public:
  void add(std::uint8_t address, bool read) { seen_[read ? 1 : 0].set(address); }

  /// Whether the addresses include the place of the R/W bit.
  [[nodiscard]] bool is_eight_bits() const {
    const auto& [written, read] = seen_;
    if (((written | read) >> 0x80).any()) return true;
    bool has_pair = false;
    bool has_even_read = false;
    for (std::size_t even = 0; even < 0x80; even += 2) {
      if (written[even + 1]) return false;
      has_pair = has_pair || (written[even] && read[even + 1]);
      has_even_read = has_even_read || read[even];
    }
    // As 7 bits, our own address byte would be a reserved address.
    return (has_pair && !has_even_read) || written[kI2cAddressByte] || read[kI2cAddressByte | 1];
  }

 private:
  std::array<std::bitset<0x100>, 2> seen_;
};

}  // namespace segdrv::capture
