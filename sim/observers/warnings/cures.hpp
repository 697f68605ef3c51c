#pragma once

#include <string>

#include "sim/observers/advice/trials.hpp"
#include "sim/observers/warnings/history.hpp"
#include "sim/observers/warnings/warning_log.hpp"

namespace segdrv {

/// Whether a replay can tell that the warning is gone.
bool can_try_cure(const Warning& warning);

/// What to add to the message of a warning. It begins with a space, unless it is empty.
std::string tried_cure(const Warning& warning, const advice::Trials& trials,
                       const History& history);

}  // namespace segdrv
