// Transfers in words.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "sim/bus/transfer.hpp"
#include "sim/part/part.hpp"

namespace segdrv {

/// A line for each effect and difference, in order: its bits, two blanks, its meaning.
std::vector<std::string> describe(const PartSpec& part, const Transfer& transfer);

/// "the captured part sent 5Ah from address 04h, the clone 00h"
std::string describe(const Difference& difference);

/// As `expect read` takes it: "22 0c", or "9d" for nibbles from a read clock.
std::string spell_read(const BusSpec& bus, std::span<const std::uint8_t> values);

/// For an effect of kind `CutShort`: "3 bits of a command".
std::string describe_cut(const Effect& effect);

/// For a run that wraps at the end of RAM: "00h-03h".
std::string address_range(const PartSpec& part, int first, int count);

/// As the datasheets write addresses and codes: "1Fh".
std::string hex_h(int value);

}  // namespace segdrv
