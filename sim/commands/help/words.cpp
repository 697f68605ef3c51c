// The names of the commands and their options, and what a mistyped one may mean.
#include "sim/base/input_error.hpp"
#include "sim/base/text.hpp"
#include "sim/commands/help/help.hpp"

namespace segdrv::cli {
namespace {

std::vector<std::string> subcommand_names(const CLI::App& command) {
  std::vector<std::string> names;
  for (const CLI::App* each : command.get_subcommands({})) names.push_back(each->get_name());
  return names;
}

std::vector<std::string> option_names(const CLI::App& command) {
  std::vector<std::string> names;
  for (const CLI::Option* option : command.get_options()) {
    for (const std::string& name : spellings_of(*option)) names.push_back(name);
  }
  return names;
}

/// A slip of the keys, or else the one name that `word` is the start of.
std::string suggestion_for(const std::string& word, const std::vector<std::string>& known) {
  const auto begins_so = [&](const std::string& name) { return name.starts_with(word); };
  if (std::ranges::count_if(known, begins_so) == 1) return *std::ranges::find_if(known, begins_so);
  return word.size() > 2 ? nearest(word, known) : "";
}

std::string unknown(const char* kind, const std::string& word, const std::string& suggestion,
                    const CLI::App& command) {
  return std::string("unknown ") + kind + " " + quote(word) + "; " +
         (suggestion.empty() ? "see `" + full_name(command) + " --help`"
                             : "did you mean " + quote(suggestion) + "?");
}

std::string unknown_command(const std::string& word, const CLI::App& command) {
  for (const CLI::App* group : command.get_subcommands({})) {
    if (std::ranges::count(subcommand_names(*group), word) > 0)
      return unknown("command", word, group->get_name() + " " + word, command);
  }
  return unknown("command", word, suggestion_for(word, subcommand_names(command)), command);
}

}  // namespace

std::vector<const CLI::App*> all_commands(const CLI::App& app) {
  std::vector<const CLI::App*> commands = {&app};
  for (const CLI::App* command : app.get_subcommands({})) {
    for (const CLI::App* each : all_commands(*command)) commands.push_back(each);
  }
  return commands;
}

std::string full_name(const CLI::App& command) {
  const CLI::App* parent = command.get_parent();
  return (parent == nullptr ? "" : full_name(*parent) + " ") + command.get_name();
}

std::vector<const CLI::Option*> named_options(const CLI::App& command) {
  return command.get_options([](const CLI::Option* option) {
    return option->nonpositional() && !option->get_group().empty();
  });
}

std::vector<std::string> spellings_of(const CLI::Option& option) {
  std::vector<std::string> names;
  for (const std::string& name : option.get_snames()) names.push_back("-" + name);
  for (const std::string& name : option.get_lnames()) names.push_back("--" + name);
  return names;
}

std::string describe_mistyped(const CLI::App& app, std::span<const std::string> words) {
  const CLI::App* command = &app;
  bool is_value = false;
  for (const std::string& word : words) {
    if (word == "--") break;
    if (std::exchange(is_value, false)) continue;
    const std::vector<std::string> commands = subcommand_names(*command);
    if (word.size() > 1 && word.starts_with('-')) {
      const std::string name = word.substr(0, word.find('='));
      const CLI::Option* option = command->get_option_no_throw(name);
      // A short option may have its value joined on.
      if (option == nullptr && command->get_option_no_throw(word.substr(0, 2)) != nullptr) continue;
      if (option == nullptr)
        return unknown("option", name, suggestion_for(name, option_names(*command)), *command);
      is_value = option->get_expected_min() > 0 && name == word;
    } else if (std::ranges::count(commands, word) > 0) {
      command = command->get_subcommand(word);
    } else if (!commands.empty()) {
      return unknown_command(word, *command);
    }
  }
  if (command->get_require_subcommand_min() == 0) return "";
  return "`" + full_name(*command) + "` needs one of " + join(subcommand_names(*command));
}

const CLI::App& command_named(const CLI::App& app, std::span<const std::string> words) {
  const CLI::App* command = &app;
  for (const std::string& word : words) {
    if (std::ranges::count(subcommand_names(*command), word) == 0) {
      throw InputError(unknown_command(word, *command));
    }
    command = command->get_subcommand(word);
  }
  return *command;
}

}  // namespace segdrv::cli
