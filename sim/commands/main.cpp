#include <iostream>
#include <sstream>

#include "sim/base/input_error.hpp"
#include "sim/commands/commands.hpp"
#include "sim/commands/help/help.hpp"

namespace {

constexpr int kBadUsage = 2;

// An error may quote a path or an argument.
void print_error(const std::string& text) {
  std::istringstream lines(text);
  for (std::string line; std::getline(lines, line);) std::cerr << segdrv::printable(line) << '\n';
}

int run_program(int argc, char** argv) {
  CLI::App app("An open clone of ROHM's segment-LCD drivers, simulated down to the glass.",
               "segdrv");
  app.set_version_flag("--version", "segdrv " SEGDRV_VERSION);
  app.require_subcommand(0, 1);

  int exit_status = 0;
  segdrv::cli::add_run_command(app, exit_status);
  segdrv::cli::add_exec_command(app, {argv, argv + argc}, exit_status);
  segdrv::cli::add_list_commands(app);
  segdrv::cli::add_glass_commands(app, exit_status);
  segdrv::cli::add_verify_command(app, exit_status);
  segdrv::cli::add_send_command(app, exit_status);
  segdrv::cli::add_rulings_command(app, exit_status);
  segdrv::cli::add_help_command(app);
  // Last, or each command would inherit them.
  segdrv::cli::add_examples(app, {"segdrv run capture.sr --chip bu9797fuv", "segdrv help run"});

  try {
    app.parse(argc, argv);
  } catch (const CLI::ParseError& error) {
    std::ostringstream complaint;
    const int status = app.exit(error, std::cout, complaint);
    const std::vector<std::string> words(argv + 1, argv + argc);
    const std::string mistyped = status == 0 ? "" : segdrv::cli::describe_mistyped(app, words);
    print_error(mistyped.empty() ? complaint.str() : "segdrv: " + mistyped);
    return status == 0 ? 0 : kBadUsage;
  }
  if (app.get_subcommands().empty()) {
    std::cerr << app.help();
    return kBadUsage;
  }
  if (!std::cout.flush()) throw segdrv::InputError("cannot write to standard output");
  return exit_status;
}

}  // namespace

int main(int argc, char** argv) {
  try {
    return run_program(argc, argv);
  } catch (const segdrv::InputError& error) {
    print_error(error.what());
  } catch (const std::exception& error) {
    print_error(std::string("segdrv: ") + error.what());
  }
  return kBadUsage;
}
