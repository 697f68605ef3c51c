#pragma once

#include <array>
#include <bitset>
#include <cstdint>
#include <optional>

namespace segdrv::capture {

/// How a format writes I2C addresses. With 8 bits, they include the place of the R/W bit.
enum class AddressHabit { SevenBits, MostlySevenBits, Either };

/// Works out whether an export's addresses have 7 or 8 bits, which it does not say.
class AddressWidth {
 public:
  /// `ours` is the part's address byte for a write.
  AddressWidth(AddressHabit habit, std::uint8_t ours) : habit_(habit), ours_(ours) {}

  void add(std::uint8_t address, bool read, bool acknowledged) {
    seen_[read ? 1 : 0].set(address);
    if (acknowledged) answered_.set(address);
  }

  [[nodiscard]] bool is_eight_bits() const {
    if (const std::optional<bool> proven = proven_eight_bits()) return *proven;
    const auto& [written, read] = seen_;
    bool has_pair = false;
    bool has_even_read = false;
    for (std::size_t even = 0; even < 0x80; even += 2) {
      has_pair = has_pair || (written[even] && read[even + 1]);
      has_even_read = has_even_read || read[even];
    }
    // As 7 bits, our own address byte is a reserved address, which only a slip sends.
    const bool has_ours = habit_ == AddressHabit::Either ? written[ours_] || read[ours_ | 1]
                                                         : answered_[ours_] || answered_[ours_ | 1];
    return (has_pair && !has_even_read) || has_ours;
  }

  /// If the part's address was never answered and the width is a guess: the byte that the host sent
  /// in its place, should the guess be wrong.
  [[nodiscard]] std::optional<std::uint8_t> other_reading() const {
    const bool eight = is_eight_bits();
    if (proven_eight_bits() || answered_[eight ? ours_ : ours_ >> 1]) return {};
    return static_cast<std::uint8_t>(eight ? ours_ << 1 : ours_ >> 1);
  }

 private:
  [[nodiscard]] std::optional<bool> proven_eight_bits() const {
    const auto& [written, read] = seen_;
    if (((written | read) >> 0x80).any()) return true;
    if (habit_ == AddressHabit::SevenBits) return false;
    for (std::size_t odd = 1; odd < 0x80; odd += 2) {
      if (written[odd]) return false;
    }
    return std::nullopt;
  }

  AddressHabit habit_;
  std::uint8_t ours_;
  std::array<std::bitset<0x100>, 2> seen_;
  std::bitset<0x100> answered_;
};

}  // namespace segdrv::capture
