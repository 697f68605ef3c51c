// The plainest traffic that starts a part and fills its RAM. All of it is whole bytes, without the
// bus address.
#pragma once

#include <string>
#include <vector>

#include "sim/part/family.hpp"

namespace segdrv::mapping {

/// With zeros up to a whole byte.
Bits padded(Bits bits);

/// One transfer that makes the part show `lit`, with the settings that it starts with. A nibble
/// that the last byte has room for wraps, so it repeats the first.
Bits whole_write(const PartSpec& part, const Pixels& lit);

struct StartStep {
  std::string_view name;  ///< "reset" or "setup", "clear" or "display_on"
  Bits bits;
};

/// `Intent::Setup`, zeros for the whole RAM, and display on.
std::vector<StartStep> start_sequence(const PartSpec& part);

/// "{0xe8, 0x00}"
std::string c_list(const Bits& bits);

}  // namespace segdrv::mapping
