#pragma once

#include <ostream>

#include "sim/base/input_file.hpp"
#include "sim/session/session.hpp"
#include "sim/tools/hardware/send/chip_port.hpp"

namespace segdrv {

/// Plays a script on a real chip and on the golden model, and compares their answers. Returns
/// whether nothing failed. Throws `InputError`, before any traffic if the port cannot play a line.
bool run_on_chip(const InputFile& file, ChipPort& port, const PartSpec& part, SessionOptions setup,
                 std::ostream& out);

}  // namespace segdrv
