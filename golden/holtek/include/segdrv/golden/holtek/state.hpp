// The registers. Each starts with its value at power-on, and has the code that docs/holtek.md
// gives.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <limits>

#include "segdrv/golden/holtek/part.hpp"

namespace segdrv::holtek {

/// As a number of quiet ticks: no tick will change an output.
inline constexpr std::int64_t kNever = std::numeric_limits<std::int64_t>::max();

enum class ClockSource : std::uint8_t { Crystal = 1, Rc = 2, External = 3 };
/// What IRQ shows. With `Off` the timer does not count either.
enum class TimerMode : std::uint8_t { Off = 0, TimeBase = 1, Watchdog = 2 };

struct Settings {
  bool system_on = false;
  bool lcd_on = false;
  ClockSource clock_source = ClockSource::Rc;
  bool third_bias = false;
  std::uint8_t commons_code = 0;  ///< BIAS's `ab`, as sent.
  TimerMode timer_mode = TimerMode::Off;
  std::uint8_t timer_rate = 7;  ///< The time base has 2^n Hz.
  bool irq_on = false;
  bool tone_on = false;
  bool tone_2k = false;

  [[nodiscard]] constexpr bool display_on() const { return system_on && lcd_on; }
  [[nodiscard]] constexpr Bias bias() const { return third_bias ? Bias::Third : Bias::Half; }
  [[nodiscard]] constexpr int commons() const { return std::min(commons_code + 2, kComs); }

  bool operator==(const Settings&) const = default;
};

/// By address. In a nibble, 8 is COM0.
using Nibbles = std::array<std::uint8_t, kAddresses>;

constexpr bool pixel_of(std::uint8_t nibble, int com) { return (nibble & 8 >> com) != 0; }

struct State {
  Settings settings;
  std::uint8_t address = 0;
  Nibbles ram{};  ///< 0 where the part has no SEG line.

  bool operator==(const State&) const = default;
};

}  // namespace segdrv::holtek
