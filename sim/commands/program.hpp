#pragma once

#include <span>

namespace CLI {  // NOLINT(readability-identifier-naming): CLI11's, which is slow to include.
class App;
}

namespace segdrv::cli {

using AddCommands = void (*)(CLI::App& app, std::span<char*> arguments, int& exit_status);

/// Returns the exit status. The program has the command `run`, and any that `add_others` adds.
int run_program(int argc, char** argv, AddCommands add_others = nullptr);

}  // namespace segdrv::cli
