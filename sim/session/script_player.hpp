#pragma once

#include "sim/base/input_file.hpp"
#include "sim/session/session.hpp"
#include "sim/sources/script/statement.hpp"

namespace segdrv {

/// Plays a script that has passed `script::check`, and records each `expect` in `session`.
void play_script(const InputFile& file, Session& session);

/// Plays one statement of such a script.
void play_statement(const InputFile& file, const script::Statement& statement, Session& session);

}  // namespace segdrv
