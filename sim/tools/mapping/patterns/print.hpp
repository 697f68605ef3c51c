// The pictures in the forms that users can play and answer.
#pragma once

#include <optional>
#include <string>

#include "sim/base/time.hpp"
#include "sim/part/part.hpp"

namespace segdrv::mapping {

/// Shows each picture for `hold`, or `only` that one, counted from 1.
std::string patterns_script(const PartSpec& part, Time hold, std::optional<int> only);

std::string patterns_in_c(const PartSpec& part);

/// A page on which to click what was lit.
std::string patterns_page(const PartSpec& part);

}  // namespace segdrv::mapping
