// The input pins of a part that a capture can hold, as bits of `Levels`.
#pragma once

#include <array>
#include <optional>
#include <vector>

#include "sim/part/bus_spec.hpp"
#include "sim/sources/capture/recording.hpp"

namespace segdrv::capture {

constexpr Levels bit(std::size_t index) { return Levels{1} << index; }
/// As in the word of `Pins`.
constexpr Levels bit(Pin pin) { return bit(static_cast<std::size_t>(pin)); }
template <typename Index>
constexpr bool is_high(Levels levels, Index index) {
  return (levels & bit(index)) != 0;
}

/// `others`, with the pins in `mask` at their `levels`.
constexpr Pins with_levels(Pins others, Levels mask, Levels levels) {
  return Pins(static_cast<unsigned>((others.word() & ~mask) | (levels & mask)));
}

/// The lines without which no message can be read.
inline constexpr Levels kBusPins = bit(Pin::Clock) | bit(Pin::Data) | bit(Pin::Select);

/// A capture holds the supply in the place of power-on reset, which is on no wire. High is on.
inline constexpr Pin kSupply = Pin::Reset;
inline constexpr PinName kSupplyName{"VDD", "vdd", "vcc"};

/// Those of `among` that the part has, in order.
inline std::vector<Pin> wired_pins(const BusSpec& bus, Levels among = ~Levels{0}) {
  std::vector<Pin> pins;
  for (const Pin pin : kAllPins) {
    if (bus.has(pin) && pin != kSupply && is_high(among, pin)) pins.push_back(pin);
  }
  return pins;
}

/// The line, beside the clock, that tells where a message begins and ends.
inline Pin framing_pin(const BusSpec& bus) {
  return bus.has(Pin::Select) ? Pin::Select : Pin::Data;
}

/// The channel of each pin.
struct ChannelMap {
  std::array<std::optional<std::size_t>, kAllPins.size()> channels;

  auto& operator[](Pin pin) { return channels[static_cast<std::size_t>(pin)]; }
  const auto& operator[](Pin pin) const { return channels[static_cast<std::size_t>(pin)]; }
  [[nodiscard]] bool uses(std::size_t channel) const {
    return std::ranges::count(channels, std::optional(channel)) > 0;
  }
  bool operator==(const ChannelMap&) const = default;
};

}  // namespace segdrv::capture
