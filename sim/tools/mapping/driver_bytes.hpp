// The plainest traffic that starts a part and fills its RAM. None of it has the bus address.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "sim/part/family.hpp"

namespace segdrv::mapping {

/// The whole RAM, as whole bytes. What is left of the last one wraps, so it repeats the start.
Bits display_data(const PartSpec& part, const Pixels& lit);

/// One transfer that makes the part show `lit`, with the settings that it starts with.
Bits whole_write(const PartSpec& part, const Pixels& lit);

struct StartStep {
  std::string_view name;  ///< "reset", "clear" or "display_on"
  Bits bits;
};

/// A software reset if the part has one, zeros for the whole RAM, and display on.
std::vector<StartStep> start_sequence(const PartSpec& part);

/// For C. Throws `InputError` unless the bits are whole bytes.
std::span<const std::uint8_t> bytes_of(const Bits& bits);

/// "{0xe8, 0x00}"
std::string c_list(const Bits& bits);

}  // namespace segdrv::mapping
