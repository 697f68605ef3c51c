// `segdrv exec`: a Linux program as the source of a run.
#pragma once

#include <ostream>
#include <string>
#include <vector>

#include "sim/tools/run/run.hpp"

namespace segdrv::exec {

struct Command {
  std::vector<std::string> words;
  /// The file names of children that may be out of reach, because the user knows they use no bus.
  std::vector<std::string> trusted;
  std::string node;  ///< The only one that the part is on; empty for all.
};

/// As `run`, with `command` played before `options.file`, which is a script or empty.
bool run_command(const RunOptions& options, const Command& command, std::ostream& out,
                 std::ostream& err);

}  // namespace segdrv::exec
