// `undefined-command` and `cut-short`.
#pragma once

#include "sim/observers/warnings/warning_log.hpp"
#include "sim/part/decoder.hpp"
#include "sim/part/part.hpp"

namespace segdrv {

void check_effect(const PartSpec& part, const Effect& effect, WarningLog& log);

}  // namespace segdrv
