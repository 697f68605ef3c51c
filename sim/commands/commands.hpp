// Each subcommand adds itself to the program, and stores its exit status when it has run.
#pragma once

#include <CLI/CLI.hpp>

namespace segdrv::cli {

void add_run_command(CLI::App& app, int& exit_status);
void add_list_commands(CLI::App& app);
void add_verify_command(CLI::App& app, int& exit_status);
void add_send_command(CLI::App& app, int& exit_status);

}  // namespace segdrv::cli
