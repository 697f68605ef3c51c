// Finds channels by what they are called.
#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "sim/sources/capture/bus_pins.hpp"

namespace segdrv::capture {

/// The channels that best fit what a user typed: a name, the end of a VCD path, a number, or `@`
/// and a place. Each wire is listed once, so more than one means that it is ambiguous.
std::vector<std::size_t> channels_called(std::span<const Channel> channels, std::string_view typed);

/// In the same way, those not in `taken` that have the most usual name for `pin`.
std::vector<std::size_t> channels_named_for(std::span<const Channel> channels, Pin pin,
                                            const BusSpec& bus, const ChannelMap& taken);

/// Whether its name is among the usual ones for `pin`, however far down.
bool is_named_for(const Channel& channel, Pin pin, const BusSpec& bus);

/// 0 for a name such as VDD or LCD_VCC, and 1 for one such as POWER or 3V3, which may be anything.
std::optional<int> supply_fit(std::string_view name);
std::vector<std::size_t> channels_named_for_supply(std::span<const Channel> channels,
                                                   const ChannelMap& taken);

/// Whether it is called SDO, MISO or the like, which is the part's input from the other end's view.
bool is_named_for_output(const Channel& channel);

}  // namespace segdrv::capture
