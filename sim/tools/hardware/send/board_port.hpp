#pragma once

#include "sim/tools/hardware/send/board_link.hpp"
#include "sim/tools/hardware/send/chip_port.hpp"

namespace segdrv {

/// The board's bus master: on its header if `external`, and else on its own core.
std::unique_ptr<ChipPort> open_board_port(BoardLink board, const PartSpec& part, bool external);

}  // namespace segdrv
