// Help in its several forms, all made from the commands' own options and examples.
#pragma once

#include <CLI/CLI.hpp>
#include <span>
#include <string>
#include <vector>

namespace segdrv::cli {

/// The program, then each command below it, each before its own subcommands.
std::vector<const CLI::App*> all_commands(const CLI::App& app);

/// Throws `InputError` for a word that names none.
const CLI::App& command_named(const CLI::App& app, std::span<const std::string> words);

/// "segdrv glass learn"
std::string full_name(const CLI::App& command);

/// Those that `--help` shows, without the arguments that go by position.
std::vector<const CLI::Option*> named_options(const CLI::App& command);

/// "-o" and "--output"
std::vector<std::string> spellings_of(const CLI::Option& option);

/// "unknown option '--glas'; did you mean '--glass'?", or nothing if no word is mistyped
/// and no command is missing.
std::string describe_mistyped(const CLI::App& app, std::span<const std::string> words);

std::string manual_page(const CLI::App& app);
std::string bash_completion(const CLI::App& app);

}  // namespace segdrv::cli
