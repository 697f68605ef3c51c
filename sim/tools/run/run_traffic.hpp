// What `run` and `exec` share: from the options to a session, and from that to the reports.
#pragma once

#include <functional>
#include <span>
#include <vector>

#include "sim/base/input_error.hpp"
#include "sim/session/session.hpp"
#include "sim/session/setup.hpp"
#include "sim/tools/run/run.hpp"

namespace segdrv {

struct RunTraffic {
  std::span<const ScriptFile> scripts;  ///< They may name the part and the glass.
  InputError no_part;                   ///< Thrown if nothing does name the part.
  std::function<void(Session&)> play;
};

/// The script of an option. Throws `InputError`, as for a capture.
ScriptFile open_script(const std::string& option, const std::string& path);
/// The script of `--before`, if there is one.
std::vector<ScriptFile> open_before(const RunOptions& options);

/// Returns whether the run passed. Throws `InputError`, and then writes no file.
bool run_traffic(const RunOptions& options, const RunTraffic& traffic, std::ostream& out,
                 std::ostream& err);

}  // namespace segdrv
