#pragma once

#include <cstdint>
#include <cstring>

#include "segdrv/golden/pins.hpp"

namespace segdrv {

/// `Inputs` in one register, for code that runs on every edge. To write a byte of that struct and
/// then copy it whole stalls the processor, and to compare it takes a branch for each pin.
class PinWord {
 public:
  explicit PinWord(const Inputs& pins) : word_(bits_of(pins) & bits_of(kAllHigh)) {}

  [[nodiscard]] PinWord with(bool Inputs::*pin, bool level) const {
    // Those that move most often become constants.
    const std::uint64_t mask = pin == &Inputs::scl     ? mask_of(&Inputs::scl)
                               : pin == &Inputs::sda   ? mask_of(&Inputs::sda)
                               : pin == &Inputs::oscin ? mask_of(&Inputs::oscin)
                                                       : mask_of(pin);
    PinWord changed = *this;
    changed.word_ = (word_ & ~mask) | (level ? mask : 0);
    return changed;
  }

  /// Returns whether that changed `pins`.
  bool store_in(Inputs& pins) const {
    const bool changes = PinWord(pins) != *this;
    std::memcpy(static_cast<void*>(&pins), &word_, sizeof pins);
    return changes;
  }

  bool operator==(const PinWord&) const = default;

 private:
  // Static storage has zeros in its padding.
  static constexpr Inputs kAllHigh{true, true, true, true, true, true};
  static constexpr Inputs kAllLow{false, false, false, false, false, false};

  static std::uint64_t bits_of(const Inputs& pins) {
    std::uint64_t bits = 0;
    static_assert(sizeof bits == sizeof pins);
    std::memcpy(&bits, &pins, sizeof bits);
    return bits;
  }
  static std::uint64_t mask_of(bool Inputs::*pin) {
    Inputs only = kAllLow;
    only.*pin = true;
    return PinWord(only).word_;
  }

  std::uint64_t word_;
};

}  // namespace segdrv
