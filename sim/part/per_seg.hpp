// A byte for each SEG line: a picture, the RAM behind it, or the lines' levels.
#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <initializer_list>
#include <memory>

namespace segdrv {

/// The SEG lines of the widest chip, and of the widest cascade.
inline constexpr int kChipSegs = 40;
inline constexpr int kMostSegs = 8 * kChipSegs;

/// Every byte starts as 0. Those beyond one chip's take no memory or time until one is written.
/// `Tag` keeps the three kinds from being mixed up.
template <typename Tag>
class PerSeg {
 public:
  using Chip = std::array<std::uint8_t, kChipSegs>;

  PerSeg() = default;
  PerSeg(std::initializer_list<std::uint8_t> bytes) {
    int seg = 0;
    for (const std::uint8_t byte : bytes) (*this)[seg++] = byte;
  }
  PerSeg(const PerSeg& other) { *this = other; }
  PerSeg(PerSeg&&) noexcept = default;
  PerSeg& operator=(PerSeg&&) noexcept = default;
  PerSeg& operator=(const PerSeg& other) {
    if (this == &other) return *this;
    first_ = other.first_;
    if (rest_ || other.rest_) [[unlikely]] {
      own_rest() = other.rest();
    }
    return *this;
  }
  ~PerSeg() = default;

  std::uint8_t operator[](int seg) const {
    return seg < kChipSegs ? first_[seg] : rest().at(seg - kChipSegs);
  }
  std::uint8_t& operator[](int seg) {
    return seg < kChipSegs ? first_[seg] : own_rest().at(seg - kChipSegs);
  }

  /// For copying a lone chip's bytes in one piece.
  [[nodiscard]] const Chip& first_chip() const { return first_; }
  Chip& first_chip() { return first_; }

  [[gnu::always_inline]] bool operator==(const PerSeg& other) const {
    // GCC would call memcmp for the arrays, which takes a fifth of an idle run.
    using Words = std::array<std::uint64_t, kChipSegs / 8>;
    const auto ours = std::bit_cast<Words>(first_);
    const auto theirs = std::bit_cast<Words>(other.first_);
    std::uint64_t differences = 0;
    for (std::size_t n = 0; n < ours.size(); ++n) differences |= ours[n] ^ theirs[n];
    return differences == 0 && (rest_ == other.rest_ || same_rest(other));
  }

 private:
  using Rest = std::array<std::uint8_t, kMostSegs - kChipSegs>;
  static constexpr Rest kZeros{};

  [[nodiscard]] const Rest& rest() const { return rest_ ? *rest_ : kZeros; }
  [[nodiscard, gnu::noinline]] bool same_rest(const PerSeg& other) const {
    return rest() == other.rest();
  }
  [[gnu::noinline]] Rest& own_rest() {
    if (!rest_) rest_ = std::make_unique<Rest>();
    return *rest_;
  }

  Chip first_{};
  std::unique_ptr<Rest> rest_;
};

/// The bit of a SEG line's byte that belongs to a COM line: 8 for COM0, down to 1 for COM3.
constexpr std::uint8_t com_bit(int com) { return static_cast<std::uint8_t>(8 >> com); }

/// A set of pixels, such as those that are lit.
using Pixels = PerSeg<struct PixelsTag>;
/// Four cells at each address. The duty, banks and blinking decide which pixels they light.
using Ram = PerSeg<struct RamTag>;
/// A `Level` for each line.
using SegLevels = PerSeg<struct LevelsTag>;

}  // namespace segdrv
