#include <iostream>
#include <memory>

#include "sim/commands/commands.hpp"
#include "sim/tools/mapping/glass_commands.hpp"

namespace segdrv::cli {
namespace {

using mapping::GlassOptions;

CLI::App& add_glass_job(CLI::App& glass, const char* name, const char* help,
                        GlassOptions& options) {
  CLI::App& command = *glass.add_subcommand(name, help);
  command.add_option("--chip", options.chip, "The part; see `segdrv chips`")
      ->type_name("NAME")
      ->required();
  return command;
}

void add_glass_output(CLI::App& command, GlassOptions& options) {
  command.add_option("-o,--output", options.output, "The glass file to write")
      ->type_name("FILE")
      ->required()
      ->check(check_output_name);
}

}  // namespace

void add_glass_commands(CLI::App& app, int& exit_status) {
  const auto options = std::make_shared<GlassOptions>();
  CLI::App& glass = *app.add_subcommand("glass", "Map an unknown glass, or write a driver for one")
                         ->require_subcommand(1);

  CLI::App& learn = add_glass_job(
      glass, "learn", "Work out a glass file from traffic and what it showed", *options);
  learn.add_option("FILE", options->files, "Scripts with `expect digits` lines, or captures")
      ->type_name("")
      ->required();
  add_glass_output(learn, *options);
  learn.add_option("--saw", options->saw, "What the glass showed at a time in the capture")
      ->type_name("TIME=TEXT")
      ->allow_extra_args(false);
  learn.add_option("--segments", options->segments, "Take every digit to have 7, or 14")
      ->type_name("N");
  learn
      .add_option("--before", options->before, "Play this first, as for a capture that starts late")
      ->type_name("SCRIPT");
  learn.add_option("--map", options->map, "A capture's channels: scl, sda, csb, oscin, inhb, vdd")
      ->type_name("PIN=CH,...");
  learn
      .add_option("--sample-rate", options->sample_rate, "For a capture whose times count samples")
      ->type_name("RATE");
  learn.add_flag("--json", options->json, "Print one JSON document and nothing else");
  add_examples(learn, {"segdrv glass learn boot.sr --chip bu9797fuv --saw 1.25s=24.4 -o mine.toml",
                       "segdrv glass learn readings.seg --chip bu9796afs -o mine.toml"});
  learn.callback(
      [options, &exit_status] { exit_status = mapping::learn_glass(*options, std::cout) ? 0 : 1; });

  CLI::App& patterns = add_glass_job(
      glass, "patterns", "Print a script of pictures that tell the pixels apart", *options);
  CLI::Option* in_c = patterns.add_flag("--c", options->in_c, "Print C arrays in its place");
  patterns.add_option("--html", options->html, "Also write a page on which to click what was lit")
      ->type_name("FILE")
      ->check(check_output_name);
  patterns.add_option("--hold", options->hold, "How long each picture stays (3s)")
      ->type_name("TIME")
      ->excludes(in_c);
  patterns.add_option("--picture", options->picture, "Show only this one, from 1 to 12")
      ->type_name("N")
      ->excludes(in_c);
  add_examples(patterns,
               {"segdrv glass patterns --chip bu9796afs --html answers.html > patterns.seg"});
  patterns.callback([options] { mapping::print_patterns(*options, std::cout); });

  CLI::App& solve =
      add_glass_job(glass, "solve", "Work out a glass file from what those pictures lit", *options);
  solve
      .add_option("ANSWERS", options->files, "A line for each picture, such as `3: 1a 2g battery`")
      ->type_name("")
      ->required()
      ->expected(1)
      ->allow_extra_args(false);
  add_glass_output(solve, *options);
  add_examples(solve, {"segdrv glass solve answers.txt --chip bu9796afs -o mine.toml"});
  solve.callback(
      [options, &exit_status] { exit_status = mapping::solve_glass(*options, std::cout) ? 0 : 1; });

  CLI::App& driver =
      add_glass_job(glass, "export", "Print a C header that drives a glass", *options);
  driver.add_option("GLASS", options->files, "A glass file, or a built-in name")
      ->type_name("")
      ->required()
      ->expected(1)
      ->allow_extra_args(false);
  driver.add_option("--prefix", options->prefix, "What the header's names begin with (lcd)")
      ->type_name("NAME");
  add_examples(driver, {"segdrv glass export mine.toml --chip bu9796afs > lcd.h"});
  driver.callback([options] { mapping::export_driver(*options, std::cout, std::cerr); });
}

}  // namespace segdrv::cli
