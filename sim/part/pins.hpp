// The pins of any part, by their roles. `BusSpec` has the names that a datasheet gives them.
#pragma once

#include <array>
#include <bit>
#include <cstdint>

#include "segdrv/golden/common.hpp"
#include "sim/part/per_seg.hpp"

namespace segdrv {

enum class Pin : std::uint8_t {
  Clock,
  Data,
  Select,      ///< Active low.
  Oscillator,  ///< An external clock for the scan.
  Inhibit,     ///< Active low: it blanks the glass.
  Reset,       ///< Power-on reset.
  ReadClock,   ///< Each fall puts a bit of RAM on the data line.
};
inline constexpr std::array kAllPins{Pin::Clock,   Pin::Data,  Pin::Select,   Pin::Oscillator,
                                     Pin::Inhibit, Pin::Reset, Pin::ReadClock};

/// The levels of the inputs, as one word. They start idle. A part ignores a pin that it lacks.
class Pins {
 public:
  /// How many different words there are.
  static constexpr unsigned kWords = 1U << kAllPins.size();

  constexpr Pins() = default;
  constexpr explicit Pins(unsigned levels) : word_(levels) {}
  /// All the others are low.
  static constexpr Pins only(Pin high) { return Pins(mask(high)); }

  constexpr bool operator[](Pin pin) const { return (word_ & mask(pin)) != 0; }
  [[nodiscard]] constexpr bool clock() const { return (*this)[Pin::Clock]; }
  [[nodiscard]] constexpr bool data() const { return (*this)[Pin::Data]; }
  [[nodiscard]] constexpr bool select() const { return (*this)[Pin::Select]; }
  [[nodiscard]] constexpr bool oscillator() const { return (*this)[Pin::Oscillator]; }
  [[nodiscard]] constexpr bool inhibit() const { return (*this)[Pin::Inhibit]; }
  [[nodiscard]] constexpr bool reset() const { return (*this)[Pin::Reset]; }

  [[nodiscard]] constexpr Pins with(Pin pin, bool level) const {
    return Pins((word_ & ~mask(pin)) | (level ? mask(pin) : 0));
  }
  constexpr void set(Pin pin, bool level) { *this = with(pin, level); }

  /// High for each pin that differs.
  constexpr Pins operator^(Pins other) const { return Pins(word_ ^ other.word_); }
  /// Whether any pin is high but the clock and the data. After `^`, that is seldom so.
  [[nodiscard]] constexpr bool any_slow_pin() const {
    return (word_ & ~(mask(Pin::Clock) | mask(Pin::Data))) != 0;
  }
  [[nodiscard]] constexpr unsigned word() const { return word_; }
  bool operator==(const Pins&) const = default;

 private:
  static constexpr unsigned mask(Pin pin) { return 1U << static_cast<unsigned>(pin); }

  unsigned word_ = (kWords - 1) & ~mask(Pin::Oscillator) & ~mask(Pin::Reset);
};

using ComLevels = std::array<Level, kComs>;

/// As `==`, for code that runs on every edge: GCC would call memcmp.
constexpr bool same_levels(const ComLevels& a, const ComLevels& b) {
  return std::bit_cast<std::uint32_t>(a) == std::bit_cast<std::uint32_t>(b);
}

/// A pin that a part lacks is 0.
struct OutputPins {
  ComLevels com{};
  bool frame = false;        ///< High during the first half-slot of each frame.
  bool sda_pull = false;     ///< The part holds the data line low.
  std::uint16_t others = 0;  ///< As `PartSpec::other_outputs` lays them out.
  SegLevels seg;

  bool operator==(const OutputPins& other) const {
    return same_levels(com, other.com) && frame == other.frame && sda_pull == other.sda_pull &&
           others == other.others && seg == other.seg;
  }
};

}  // namespace segdrv
