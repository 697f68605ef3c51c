// `segdrv exec`: a Linux program as the source of a run.
#pragma once

#include <ostream>
#include <string>
#include <vector>

#include "sim/commands/run/run.hpp"

namespace segdrv::exec {

/// As `run`, with `command` played before `options.file`, which is a script or empty.
bool run_command(const RunOptions& options, const std::vector<std::string>& command,
                 std::ostream& out, std::ostream& err);

}  // namespace segdrv::exec
