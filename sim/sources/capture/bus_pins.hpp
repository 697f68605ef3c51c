// The input pins of a part that a capture can hold, as bits of `Levels`.
#pragma once

#include <array>
#include <optional>
#include <string_view>

#include "sim/sources/capture/recording.hpp"

namespace segdrv::capture {

enum Pin { kScl, kSda, kCsb, kOscin, kInhb, kPinCount };

constexpr Levels bit(std::size_t index) { return Levels{1} << index; }
constexpr bool is_high(Levels levels, std::size_t index) { return (levels & bit(index)) != 0; }

/// As `--map` spells them.
inline constexpr std::array<std::string_view, kPinCount> kPinKeys{"scl", "sda", "csb", "oscin",
                                                                  "inhb"};

/// The channel of each pin.
using ChannelMap = std::array<std::optional<std::size_t>, kPinCount>;

}  // namespace segdrv::capture
