// Tells C's preprocessor lines from a script's comments, since both begin with #.
#pragma once

#include <string_view>

namespace segdrv::script {

/// The directive's name, such as "ifdef"; empty for any other line.
std::string_view directive_in(std::string_view line);

}  // namespace segdrv::script
