#include "sim/commands/commands.hpp"
#include "sim/commands/program.hpp"

namespace segdrv::cli {
namespace {

void add_other_commands(CLI::App& app, std::span<char*> arguments, int& exit_status) {
  add_exec_command(app, arguments, exit_status);
  add_list_commands(app);
  add_glass_commands(app, exit_status);
  add_verify_command(app, exit_status);
  add_send_command(app, exit_status);
  add_rulings_command(app, exit_status);
  add_help_command(app);
}

}  // namespace
}  // namespace segdrv::cli

int main(int argc, char** argv) {
  return segdrv::cli::run_program(argc, argv, segdrv::cli::add_other_commands);
}
