// The square wave on the buzzer pair.
#pragma once

#include <cstdint>

#include "segdrv/golden/holtek/state.hpp"

namespace segdrv::holtek {

class Tone {
 public:
  /// Any number of ticks, in constant time.
  void pass(const Settings& settings, std::int64_t ticks) {
    if (sounds(settings)) count_ = static_cast<int>((count_ + ticks % kLongest) % kLongest);
  }

  /// How many ticks can pass before one that changes the pins, or `kNever`.
  [[nodiscard]] std::int64_t quiet_ticks(const Settings& settings) const {
    return sounds(settings) ? half_period(settings) - count_ % half_period(settings) - 1 : kNever;
  }

  /// BZ in bit 0, and its inverse pin in bit 1.
  [[nodiscard]] std::uint8_t pins(const Settings& settings) const {
    if (!sounds(settings)) return 0;
    return (count_ & half_period(settings)) != 0 ? 0b01 : 0b10;
  }

  [[nodiscard]] int count() const { return count_; }

 private:
  static constexpr int kLongest = 16;  ///< The period at 2 kHz, in ticks.

  static bool sounds(const Settings& settings) { return settings.system_on && settings.tone_on; }
  static int half_period(const Settings& settings) { return settings.tone_2k ? 8 : 4; }

  int count_ = 0;
};

}  // namespace segdrv::holtek
