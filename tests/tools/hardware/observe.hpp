#pragma once

#include "sim/tools/hardware/rulings/ruling.hpp"

namespace segdrv::test {

/// Runs `script` on the golden model, and says what a port, eyes or a scope would find at its pins.
std::string observe(const PartSpec& part, const std::string& script,
                    const rulings::Question& question);

}  // namespace segdrv::test
