#pragma once

#include <string>

#include "sim/session/session.hpp"

namespace segdrv {

/// Compares the glass with `text`, and explains a difference on standard error. The session must
/// have a glass, and must have been looked at.
bool expect_on_glass(Session& session, const std::string& text, Blanks blanks);

}  // namespace segdrv
