#include <iostream>
#include <memory>

#include "sim/commands/commands.hpp"
#include "sim/tools/hardware/rulings/run_rulings.hpp"

namespace segdrv::cli {

void add_rulings_command(CLI::App& app, int& exit_status) {
  const auto options = std::make_shared<rulings::Options>(rulings::Options{SEGDRV_VERSION});
  CLI::App& command = *app.add_subcommand(
      "rulings", "List experiments for what the datasheets leave open, or run them on a real chip");
  command.add_option("--chip", options->chip, "The part; see `segdrv chips`")
      ->type_name("NAME")
      ->required();
  auto* port = command
                   .add_option("--port", options->port,
                               "Run them: /dev/i2c-N, /dev/spidevB.C or a board's serial port")
                   ->type_name("DEVICE");
  command.add_flag("--external", options->external, "The chip is on the board's header")
      ->needs(port);
  command.add_flag("--json", options->json, "Print the list or the report as JSON");
  add_examples(command, {"segdrv rulings --chip bu9796afs",
                         "segdrv rulings --chip bu9797fuv --port /dev/i2c-1 >report.txt"});
  command.callback([options, &exit_status] {
    exit_status = rulings::run_rulings(*options, std::cin, std::cout, std::cerr) ? 0 : 1;
  });
}

}  // namespace segdrv::cli
