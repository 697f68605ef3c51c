#include <fmt/core.h>

#include <iostream>

#include "sim/commands/commands.hpp"
#include "sim/observers/glass/catalogue.hpp"
#include "sim/part/catalogue.hpp"

namespace segdrv::cli {
namespace {

void list_chips() {
  for (const PartSpec* part : all_parts()) {
    std::cout << fmt::format("{:12} {:7} RAM 00h-{:02X}h  SEG{}-{}  {}\n", part->name,
                             part->bus.name, part->addresses - 1, part->first_seg,
                             part->end_seg() - 1, part->features);
  }
  std::cout << "\nRelatives, which run as one of those:\n";
  for (const Relative* relative : all_relatives()) {
    std::cout << fmt::format("  {:12} as {:11} going by {}\n", relative->name, relative->runs_as,
                             relative->basis);
  }
}

void list_glasses() {
  for (const GlassSummary& glass : built_in_glasses()) {
    std::cout << fmt::format("{:14} {}\n", glass.name, glass.description);
  }
}

}  // namespace

void add_list_commands(CLI::App& app) {
  app.add_subcommand("chips", "List the parts")->callback(list_chips);
  app.add_subcommand("glasses", "List the built-in glasses")->callback(list_glasses);
}

}  // namespace segdrv::cli
