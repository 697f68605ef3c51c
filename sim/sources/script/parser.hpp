#pragma once

#include <optional>
#include <string_view>

#include "sim/sources/script/statement.hpp"
#include "sim/sources/script/words.hpp"

namespace segdrv::script {

/// Nothing for a blank line or a comment. Throws `SyntaxError`.
std::optional<Action> parse_line(std::string_view line);

}  // namespace segdrv::script
