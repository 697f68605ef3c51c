// Each subcommand adds itself to the program, and stores its exit status when it has run.
#pragma once

#include <CLI/CLI.hpp>
#include <span>

#include "sim/tools/run/run.hpp"

namespace segdrv::cli {

inline std::string check_output_name(const std::string& value) {
  return value == "-" ? "give a file's name, or /dev/stdout for standard output" : "";
}

/// They end the command's `--help`, and its part of the manual page.
inline void add_examples(CLI::App& command, std::initializer_list<const char*> examples) {
  std::string footer = "Examples:";
  for (const char* example : examples) footer.append("\n  ").append(example);
  command.footer(footer);
}

/// The options that `run` and `exec` share.
void add_run_options(CLI::App& command, RunOptions& options);
bool wants_colour();

void add_run_command(CLI::App& app, int& exit_status);
void add_exec_command(CLI::App& app, std::span<char*> arguments, int& exit_status);
void add_help_command(CLI::App& app);
void add_list_commands(CLI::App& app);
void add_glass_commands(CLI::App& app, int& exit_status);
void add_verify_command(CLI::App& app, int& exit_status);
void add_send_command(CLI::App& app, int& exit_status);
void add_rulings_command(CLI::App& app, int& exit_status);

}  // namespace segdrv::cli
