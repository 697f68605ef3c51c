#include <fmt/core.h>

#include <iostream>

#include "sim/base/text.hpp"
#include "sim/commands/commands.hpp"
#include "sim/observers/glass/catalogue.hpp"

namespace segdrv::cli {
namespace {

std::string extras_of(const Part& part) {
  std::vector<std::string> extras;
  for (const auto& [present, name] :
       {std::pair{part.has_oscin, "OSCIN"},
        {part.has_test2, "TEST2"},
        {part.has_inhb, "INHb"},
        {part.has_reads, "reads"},
        {part.has_slow_blink, "slow blink"},
        {part.has_leds, "4 LEDs"},
        {part.commands == CommandSet::TwoByte, "1/3 and static duty"}}) {
    if (present) extras.emplace_back(name);
  }
  return join(extras);
}

void list_chips() {
  for (const Part& part : parts()) {
    std::cout << fmt::format("{:12} {:7} RAM 00h-{:02X}h  SEG{}-{}  {}\n", part.name,
                             part.bus == Bus::I2c ? "I2C" : "3-wire", part.addresses - 1,
                             part.first_seg, part.first_seg + part.seg_count - 1, extras_of(part));
  }
  std::cout << "\nRelatives, which run as one of those:\n";
  for (const Relative& relative : relatives()) {
    std::cout << fmt::format("  {:12} as {:11} going by {}\n", relative.name, relative.runs_as,
                             relative.basis);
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
