// The one judge of what the glass shows, for scripts, the library and SystemVerilog.
#pragma once

#include "sim/session/session.hpp"
#include "sim/sources/script/statement.hpp"

namespace segdrv {

/// Sets `actual`, `passed`, `blinking` and `slip`. `expect` is of text, digits, an icon or lit
/// pixels, and all but the last need the session to have a glass.
void judge_picture(const script::Expect& expect, const Pixels& lit, const Session& session,
                   Expectation& outcome);

}  // namespace segdrv
