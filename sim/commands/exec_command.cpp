#include <algorithm>
#include <iostream>
#include <memory>

#include "sim/commands/commands.hpp"
#include "sim/tools/linux/exec.hpp"

namespace segdrv::cli {

void add_exec_command(CLI::App& app, std::span<char*> arguments, int& exit_status) {
  const auto options = std::make_shared<RunOptions>();
  const auto program = std::make_shared<exec::Command>();
  CLI::App& command = *app.add_subcommand(
      "exec", "Run a Linux program with the part on /dev/i2c-N or /dev/spidevB.C");
  command.add_option("COMMAND", "After --, the program and its arguments")
      ->type_name("")
      ->expected(1, -1)
      ->allow_extra_args();
  add_run_options(command, *options);
  command.get_option("--map")->group("");
  command.add_option("--after", options->file, "Play this last, as for `expect` lines")
      ->type_name("SCRIPT");
  command
      .add_option("--node", program->node, "The one node that the part is on, such as /dev/i2c-1")
      ->type_name("PATH");
  command
      .add_option("--trust", program->trusted,
                  "A child that segdrv cannot reach, but that uses no bus")
      ->type_name("PROGRAM")
      ->allow_extra_args(false);

  add_examples(
      command,
      {"segdrv exec --chip bu9796afs -- i2ctransfer -y 1 w3@0x3e 0xc8 0x00 0xff",
       "segdrv exec --chip bu9796afs --glass gdc04212 --after end.seg -- python3 clock.py"});
  command.callback([options, program, arguments, &exit_status] {
    // CLI11 would take an argument in square brackets for a list, so these come as they were given.
    const auto mark = std::ranges::find(arguments, std::string_view("--"));
    program->words.assign(mark == arguments.end() ? mark : mark + 1, arguments.end());
    if (program->words.empty() || program->words.front().empty()) {
      throw CLI::ValidationError(
          "give the options, then --, then the command: "
          "segdrv exec --chip bu9796afs -- ./program");
    }
    options->colour = wants_colour();
    exit_status = exec::run_command(*options, *program, std::cout, std::cerr) ? 0 : 1;
  });
}

}  // namespace segdrv::cli
