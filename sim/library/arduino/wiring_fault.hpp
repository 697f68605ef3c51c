// Explains a sketch whose signals are on other pins than the part.
#pragma once

#include <string>

#include "sim/library/arduino/mcu.hpp"

namespace segdrv::arduino {

/// Empty unless the pins that have moved give a reason to doubt the wiring.
std::string explain_wiring_fault(const Mcu& board);

}  // namespace segdrv::arduino
