#pragma once

#include <vector>

#include "sim/observers/glass/glass.hpp"
#include "sim/observers/glass/glass_file.hpp"
#include "sim/observers/glass/wiring.hpp"

namespace segdrv {

/// Gathers the pin table's shapes into digits and icons, and those into rows.
/// Throws `InputError` for a name that is wrong, repeated or left out of the rows.
std::vector<GlassRow> arrange_glass(const GlassFile& file, const Wiring& wiring);

}  // namespace segdrv
