// The plainest traffic that starts a part and fills its RAM. None of it has the I2C address.
#pragma once

#include <cstdint>
#include <vector>

#include "segdrv/golden/state.hpp"

namespace segdrv::mapping {

using Bytes = std::vector<std::uint8_t>;

/// What goes before display data that starts at address 00h.
Bytes write_prefix(const Part& part);

/// The whole RAM. With an odd number of addresses the last nibble wraps, so it repeats the first.
Bytes ram_bytes(const Part& part, const Nibbles& ram);

/// The prefix, then the whole RAM.
Bytes whole_write(const Part& part, const Nibbles& ram);

/// Three transfers: a software reset, zeros for the whole RAM, and display on.
std::vector<Bytes> start_sequence(const Part& part);

/// "{0xe8, 0x00}"
std::string c_list(const Bytes& bytes);

}  // namespace segdrv::mapping
