#pragma once

#include "sim/session/session.hpp"
#include "sim/sources/capture/capture.hpp"

namespace segdrv {

/// Plays `capture` from the session's present time, and passes its notes on.
void play_capture(Capture& capture, Session& session);

}  // namespace segdrv
