#include <iostream>
#include <memory>

#include "sim/commands/commands.hpp"
#include "sim/commands/help/help.hpp"

namespace segdrv::cli {

void add_help_command(CLI::App& app) {
  const auto words = std::make_shared<std::vector<std::string>>();
  CLI::App& help = *app.add_subcommand("help", "Explain a command");
  help.add_option("COMMAND", *words, "Such as run, or glass learn")->type_name("");
  const CLI::Option* manual = help.add_flag("--man")->description("Print the manual page, for man");
  const CLI::Option* bash =
      help.add_flag("--bash")->description("Print the completion script for bash");
  add_examples(help, {"segdrv help glass learn", "source <(segdrv help --bash)"});

  help.callback([&app, words, manual, bash] {
    if (*manual || *bash) {
      std::cout << (*manual ? manual_page(app) : bash_completion(app));
      return;
    }
    const CLI::App* command = &command_named(app, *words);
    std::cout << CLI::Formatter().make_help(command, full_name(*command),
                                            CLI::AppFormatMode::Normal);
  });
}

}  // namespace segdrv::cli
