#include <iostream>
#include <memory>

#include "sim/commands/commands.hpp"
#include "sim/tools/hardware/send/send.hpp"

namespace segdrv::cli {

void add_send_command(CLI::App& app, int& exit_status) {
  const auto options = std::make_shared<SendOptions>();
  CLI::App& command = *app.add_subcommand(
      "send", "Play a script on an FPGA board or a real chip, and check its answers");
  command.add_option("FILE", options->file, "A script; - for standard input")
      ->type_name("")
      ->required();
  command
      .add_option("--port", options->port, "A board's serial port, /dev/i2c-N or /dev/spidevB.C")
      ->type_name("DEVICE")
      ->required();
  command.add_flag("--external", options->external, "Talk to a real chip on the board's header");
  command
      .add_option("--chip", options->chip, "The part; by default the script's, else the board's")
      ->type_name("NAME");
  command.add_option("--glass", options->glass, "The glass; see `segdrv glasses`")
      ->type_name("NAME|FILE");
  add_examples(command, {"segdrv send clock.seg --port /dev/ttyUSB1",
                         "segdrv send clock.seg --port /dev/i2c-1"});
  command.callback([options, &exit_status] { exit_status = send(*options, std::cout) ? 0 : 1; });
}

}  // namespace segdrv::cli
