#include "sim/commands/program.hpp"

#include <iostream>
#include <sstream>

#include "sim/base/input_error.hpp"
#include "sim/commands/commands.hpp"
#include "sim/commands/help/help.hpp"

namespace segdrv::cli {
namespace {

constexpr int kBadUsage = 2;

// An error may quote a path or an argument.
void print_error(const std::string& text) {
  std::istringstream lines(text);
  for (std::string line; std::getline(lines, line);) std::cerr << printable(line) << '\n';
}

// An empty value comes from a variable that is not set, and must not pass for the default.
std::string check_filled(const std::string& value) {
  return trim(value).empty() ? "the value is empty" : "";
}

std::string check_no_option(const std::string& value) {
  return value.starts_with("--") ? "the value is missing before " + value : "";
}

void check_every_value(CLI::App& command) {
  for (CLI::Option* option : command.get_options()) {
    // The arguments of the program that `exec` runs are its own affair.
    const bool is_foreign = !option->nonpositional() && command.get_name() == "exec";
    if (option->get_expected_min() == 0 || is_foreign) continue;
    option->transform(CLI::Validator(check_filled, ""));  // Unlike a check, it comes first.
    if (option->nonpositional()) option->check(check_no_option);
  }
  for (CLI::App* each : command.get_subcommands({})) check_every_value(*each);
}

// After `--vdd=`, CLI11 would take the next word for the value.
void check_joined_values(std::span<const std::string> words) {
  for (const std::string& word : words) {
    if (word == "--") return;
    if (word.starts_with("--") && word.find('=') == word.size() - 1) {
      throw CLI::ValidationError(word.substr(0, word.size() - 1), check_filled(""));
    }
  }
}

int parse_and_run(int argc, char** argv, AddCommands add_others) {
  CLI::App app("Open clones of segment-LCD drivers, simulated down to the glass.", "segdrv");
  app.set_version_flag("--version", "segdrv " SEGDRV_VERSION);
  app.require_subcommand(0, 1);

  int exit_status = 0;
  add_run_command(app, exit_status);
  if (add_others != nullptr) add_others(app, {argv, argv + argc}, exit_status);
  // Last, or each command would inherit them.
  add_examples(app, {"segdrv run capture.sr --chip bu9797fuv", "segdrv help run"});

  check_every_value(app);

  const std::vector<std::string> words(argv + 1, argv + argc);
  try {
    check_joined_values(words);
    app.parse(argc, argv);
  } catch (const CLI::ParseError& error) {
    std::ostringstream complaint;
    const int status = app.exit(error, std::cout, complaint);
    const std::string mistyped = status == 0 ? "" : describe_mistyped(app, words);
    print_error(mistyped.empty() ? complaint.str() : "segdrv: " + mistyped);
    return status == 0 ? 0 : kBadUsage;
  }
  if (app.get_subcommands().empty()) {
    std::cerr << app.help();
    return kBadUsage;
  }
  if (!std::cout.flush()) throw InputError("cannot write to standard output");
  return exit_status;
}

}  // namespace

int run_program(int argc, char** argv, AddCommands add_others) {
  try {
    return parse_and_run(argc, argv, add_others);
  } catch (const InputError& error) {
    print_error(error.what());
  } catch (const std::exception& error) {
    print_error(std::string("segdrv: ") + error.what());
  }
  return kBadUsage;
}

}  // namespace segdrv::cli
