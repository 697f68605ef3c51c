#include <unistd.h>

#include <cstdlib>
#include <iostream>
#include <memory>

#include "sim/base/text.hpp"
#include "sim/commands/commands.hpp"
#include "sim/sources/capture/channel_map.hpp"
#include "sim/tools/run/run.hpp"

namespace segdrv::cli {

bool wants_colour() {
  const char* terminal = std::getenv("TERM");
  return isatty(STDOUT_FILENO) != 0 && std::getenv("NO_COLOR") == nullptr && terminal != nullptr &&
         std::string_view(terminal) != "dumb";
}

void add_run_options(CLI::App& command, RunOptions& options) {
  const auto add = [&command](const char* name, auto& value, const char* type,
                              const std::string& help) {
    return command.add_option(name, value, help)->type_name(type);
  };

  add("--chip", options.chip, "NAME", "The part; see `segdrv chips`");
  add("--glass", options.glass, "NAME|FILE", "The glass; see `segdrv glasses`");
  add("--engine", options.engine, "NAME", "lockstep (the default), golden or rtl");
  command.add_flag("--every-cycle", options.every_cycle, "Evaluate the cycles of rest as well");
  command.add_flag("--json", options.json, "Print one JSON document and nothing else");
  command.add_flag("--quiet", options.quiet, "Print only the verdict");
  command.add_flag("--strict", options.strict, "Fail on a warning");
  add("--vcd", options.vcd, "FILE", "Write the pins' waveforms")->check(check_output_name);
  add("--svg", options.svg, "FILE", "Write a picture of the glass")->check(check_output_name);
  add("--html", options.html, "FILE", "Write a page for browsing the run")
      ->check(check_output_name);
  add("--junit", options.junit, "FILE", "Write a JUnit case for each `expect`")
      ->check(check_output_name);
  add("--write-script", options.write_script, "FILE", "Write the run out as a script")
      ->check(check_output_name);
  add("--before", options.before, "SCRIPT", "Play this first, as for a capture that starts late");
  add("--map", options.map, "PIN=CH,...", "A capture's channels: " + join(capture::map_keys()));
  add("--vdd", options.supply.vdd, "V", "The voltage on VDD (3.3)");
  add("--vlcd", options.supply.vlcd, "V",
      "The voltage on VLCD (0; on bu97941fv 3.3, or VDD if that is more)");
  add("--oscillator", options.oscillator, "RATE",
      "slow, typical (the default) or fast: the datasheet's limits");
  add("--power-up", options.power_up, "SEED", "Start with random RAM, as silicon does");
}

void add_run_command(CLI::App& app, int& exit_status) {
  const auto options = std::make_shared<RunOptions>();
  CLI::App& command = *app.add_subcommand("run", "Play a script or a capture, and show the glass");
  command
      .add_option("FILE", options->file,
                  "A script or a logic-analyser capture; - for standard input")
      ->type_name("")
      ->required();
  add_run_options(command, *options);
  command
      .add_option("--sample-rate", options->sample_rate,
                  "For a capture whose times count samples: 1MHz")
      ->type_name("RATE");

  add_examples(
      command,
      {"segdrv run clock.seg --strict", "segdrv run capture.sr --chip bu9797fuv --html report.html",
       "segdrv run capture.csv --chip bu9796afs --glass gdc04212 --map scl=D0,sda=D1"});
  command.callback([options, &exit_status] {
    options->colour = wants_colour();
    exit_status = run(*options, std::cout, std::cerr) ? 0 : 1;
  });
}

}  // namespace segdrv::cli
