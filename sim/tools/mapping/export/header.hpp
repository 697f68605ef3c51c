// A driver for one glass on one part, as a C header.
#pragma once

#include <span>
#include <string>

#include "sim/observers/glass/glass.hpp"

namespace segdrv::mapping {

/// `notes` on the glass file go in a comment. Throws `InputError` unless `prefix` can begin a name.
std::string driver_header(const Glass& glass, const PartSpec& part, const std::string& prefix,
                          std::span<const std::string> notes);

}  // namespace segdrv::mapping
