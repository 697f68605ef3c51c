#include <iostream>
#include <memory>

#include "sim/commands/commands.hpp"
#include "sim/families/rtl_core.hpp"
#include "sim/tools/hardware/send/verify_board.hpp"
#include "sim/tools/verify/command.hpp"

namespace segdrv::cli {

void add_verify_command(CLI::App& app, int& exit_status) {
  const auto options = std::make_shared<verify::Options>();
  const auto board = std::make_shared<BoardTrial>();
  CLI::App& command =
      *app.add_subcommand("verify", "Compare the RTL and the golden model under random traffic");
  const auto add = [&command](const char* name, auto& value, const char* type, const char* help) {
    return command.add_option(name, value, help)->type_name(type);
  };

  auto* chip = add("--chip", options->chips, "NAME", "Only these parts (all)");
  auto* seed = add("--seed", options->seed, "N", "Chooses the traffic (1)");
  auto* cycles = add("--cycles", options->cycles, "N", "Cycles to compare on each part (20M)");
  auto* jobs = add("--jobs", options->jobs, "N",
                   "Threads; they do not change the result (one per processor)");
  auto* shard = add("--shard", options->shard, "I/N", "Run only the Ith of N equal shares");
  auto* episode =
      add("--episode", options->episode, "N", "Run only this episode, as after a failure");
  auto* merge =
      add("--merge", options->merge, "FILE", "Run nothing; join the shards' JSON reports");
  auto* coverage =
      command.add_flag("--require-coverage", options->require_coverage, "Fail if a bin is missed");
  auto* missed = command.add_flag("--missed", options->list_missed, "List every missed bin");
  auto* json =
      command.add_flag("--json", options->json, "Print one JSON document and nothing else");
  auto* junit = add("--junit", options->junit, "FILE", "Write a JUnit case for each part")
                    ->check(check_output_name);
  add("--failures", options->failure_folder, "FOLDER", "Where shrunk scripts are saved (.)");
  auto* port =
      add("--port", board->port, "DEVICE", "Test the FPGA board on this serial port instead");
  add("--rounds", board->rounds, "N", "With --port: bursts of traffic, each with a picture (20)")
      ->check(CLI::Range(kFewestRounds, kMostRounds).description(""))
      ->needs(port);
  port->excludes(cycles, jobs, shard, episode, merge, coverage, missed, json, junit);
  episode->excludes(shard);
  merge->excludes(chip, seed, cycles, shard, episode);

  add_examples(command, {"segdrv verify --require-coverage",
                         "segdrv verify --chip bu9797fuv --seed 7 --cycles 100M",
                         "segdrv verify --port /dev/ttyUSB1"});
  command.callback([options, board, &exit_status] {
    const bool passed = board->port.empty()
                            ? verify::run_command(*options, make_rtl_core, std::cout)
                            : verify_board(*board, *options, std::cout);
    exit_status = passed ? 0 : 1;
  });
}

}  // namespace segdrv::cli
