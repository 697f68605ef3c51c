// What a valid pin table probably does not mean.
#pragma once

#include <string>
#include <vector>

#include "sim/observers/glass/glass_file.hpp"

namespace segdrv {

/// "FILE:LINE: ..." for each likely slip. The commons' rows must have been taken out.
std::vector<std::string> find_typos(const GlassFile& file);

}  // namespace segdrv
