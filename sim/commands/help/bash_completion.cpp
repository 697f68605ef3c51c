#include <fmt/core.h>

#include "sim/base/embedded.hpp"
#include "sim/base/text.hpp"
#include "sim/commands/help/help.hpp"
#include "sim/observers/glass/catalogue.hpp"
#include "sim/part/catalogue.hpp"

namespace segdrv::cli {
namespace {

constexpr EmbeddedFile kCompletion[] = {
#include "completion.inc"
};

std::string command_case(const CLI::App& command) {
  std::vector<std::string> commands;
  std::vector<std::string> options;
  std::vector<std::string> with_value;
  for (const CLI::App* each : command.get_subcommands({})) commands.push_back(each->get_name());
  for (const CLI::Option* option : named_options(command)) {
    for (const std::string& name : spellings_of(*option)) {
      options.push_back(name);
      if (option->get_expected_min() > 0) with_value.push_back(name);
    }
  }
  return fmt::format("    '{}')\n      commands='{}' options='{}' with_value='{}' ;;\n",
                     full_name(command), join(commands, " "), join(options, " "),
                     join(with_value, " "));
}

}  // namespace

std::string bash_completion(const CLI::App& app) {
  Fields fields;
  for (const CLI::App* command : all_commands(app)) fields["commands"] += command_case(*command);
  for (const PartSpec* part : all_parts()) fields["chips"] += fmt::format("{} ", part->name);
  for (const Relative* relative : all_relatives())
    fields["chips"] += fmt::format("{} ", relative->name);
  for (const GlassSummary& glass : built_in_glasses()) fields["glasses"] += glass.name + " ";
  return fill_fields(kCompletion[0].text, fields);
}

}  // namespace segdrv::cli
