// `supply` for high-power mode, and `off-voltage`.
#pragma once

#include "sim/families/rohm/rohm.hpp"
#include "sim/observers/warnings/family_checks.hpp"

namespace segdrv::rohm {

/// Judges the change from `before` to the history's mode.
void check_supply(Time time, const Mode& before, const CheckContext& context);

}  // namespace segdrv::rohm
