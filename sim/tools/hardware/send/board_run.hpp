#pragma once

#include <ostream>

#include "sim/base/input_file.hpp"
#include "sim/session/session.hpp"
#include "sim/tools/hardware/send/board_link.hpp"

namespace segdrv {

/// Throws `InputError` at the first statement that no board can play on its own core.
void check_for_board(const InputFile& file);

/// Plays a script on the board's core and on the golden model, and compares their answers and
/// pictures. Returns whether they agreed and every `expect` held. What happens on the way goes to
/// `events`, and the notes and the verdict to `out`.
bool run_on_board(const InputFile& file, BoardLink& board, SessionOptions setup,
                  std::ostream& events, std::ostream& out);

}  // namespace segdrv
