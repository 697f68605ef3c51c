#include <iostream>
#include <memory>

#include "sim/commands/commands.hpp"
#include "sim/commands/verify/command.hpp"
#include "sim/devices/verilated/rtl_core.hpp"

namespace segdrv::cli {

void add_verify_command(CLI::App& app, int& exit_status) {
  const auto options = std::make_shared<verify::Options>();
  CLI::App& command =
      *app.add_subcommand("verify", "Compare the RTL and the golden model under random traffic");
  const auto add = [&command](const char* name, auto& value, const char* type, const char* help) {
    return command.add_option(name, value, help)->type_name(type);
  };

  auto* chip = add("--chip", options->chips, "NAME", "Only these parts (all)");
  auto* seed = add("--seed", options->seed, "N", "Chooses the traffic (1)");
  auto* cycles = add("--cycles", options->cycles, "N", "Cycles to compare on each part (20M)");
  add("--jobs", options->jobs, "N", "Threads; they do not change the result (one per processor)");
  auto* shard = add("--shard", options->shard, "I/N", "Run only the Ith of N equal shares");
  auto* episode =
      add("--episode", options->episode, "N", "Run only this episode, as after a failure");
  auto* merge =
      add("--merge", options->merge, "FILE", "Run nothing; join the shards' JSON reports");
  command.add_flag("--require-coverage", options->require_coverage, "Fail if a bin is missed");
  command.add_flag("--missed", options->list_missed, "List every missed bin");
  command.add_flag("--json", options->json, "Print one JSON document and nothing else");
  add("--junit", options->junit, "FILE", "Write a JUnit case for each part")
      ->check(check_output_name);
  add("--failures", options->failure_folder, "FOLDER", "Where shrunk scripts are saved (.)")
      ->check(check_given);
  episode->excludes(shard);
  merge->excludes(chip, seed, cycles, shard, episode);

  add_examples(command, {"segdrv verify --require-coverage",
                         "segdrv verify --chip bu9797fuv --seed 7 --cycles 100M"});
  command.callback([options, &exit_status] {
    exit_status = verify::run_command(*options, make_rtl_core, std::cout) ? 0 : 1;
  });
}

}  // namespace segdrv::cli
