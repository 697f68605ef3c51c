// Expectations, as the API and segdrv_model judge and explain them.
#pragma once

#include <optional>
#include <string>

#include "sim/session/session.hpp"
#include "sim/sources/script/statement.hpp"

namespace segdrv {

/// The session's glass. Throws `InputError` unless it has one with digits or icons.
const Glass& glass_for_text(const Session& session);

/// Judges the picture that the meter has now, and records the outcome. For a failure, returns whole
/// lines with both texts, the slip, the drawing and the warnings. `source` begins the first.
std::optional<std::string> expect_on_glass(Session& session, const script::Expect& expect,
                                           const std::string& source);

}  // namespace segdrv
