#pragma once

#include "tests/advice/score.hpp"

namespace segdrv::test {

/// In the styles of the datasheets' sequences and of the drivers in tests/traffic.
Firmware write_rohm_firmware(Random& random, bool ends_dark);

/// The common mistakes and claims, and those that need ROHM's commands.
Catalogue rohm_catalogue();

}  // namespace segdrv::test
