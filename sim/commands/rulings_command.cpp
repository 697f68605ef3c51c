#include <iostream>
#include <memory>

#include "sim/base/input_error.hpp"
#include "sim/commands/commands.hpp"
#include "sim/sources/script/script.hpp"
#include "sim/tools/hardware/rulings/report.hpp"

namespace segdrv::cli {
namespace {

struct RulingsOptions {
  std::string chip;
  std::string port;
  bool external = false;
  bool json = false;
};

// Returns whether nothing differed from the clone.
bool run_rulings(const RulingsOptions& options) {
  const Part& part = script::part_named(options.chip, "--chip");
  if (const Relative* relative = find_relative(options.chip)) {
    std::cerr << "note: " << script::describe(*relative) << '\n';
  }
  rulings::Report report{SEGDRV_VERSION, options.chip, &part, rulings::rulings_of(part),
                         options.port};
  report.rulings.insert(report.rulings.begin(), rulings::wiring_check(part));
  if (!options.port.empty()) {
    const auto port = open_chip_port(options.port, part, options.external);
    report.rehearsal = !options.external && !linux_bus(options.port);
    report.findings = rulings::inquire(part, report.rulings, *port, std::cin, std::cerr);
  }
  (options.json ? rulings::write_json : rulings::write_text)(report, std::cout);
  if (!report.findings.failure.empty()) throw InputError(report.findings.failure);
  return std::ranges::none_of(report.findings.of, [](const auto& entry) {
    return entry.second.verdict == rulings::Finding::Verdict::Differs;
  });
}

}  // namespace

void add_rulings_command(CLI::App& app, int& exit_status) {
  const auto options = std::make_shared<RulingsOptions>();
  CLI::App& command = *app.add_subcommand(
      "rulings", "List experiments for what the datasheets leave open, or run them on a real chip");
  command.add_option("--chip", options->chip, "The part; see `segdrv chips`")
      ->type_name("NAME")
      ->required();
  auto* port = command
                   .add_option("--port", options->port,
                               "Run them: /dev/i2c-N, /dev/spidevB.C or a board's serial port")
                   ->type_name("DEVICE")
                   ->check(check_given);
  command.add_flag("--external", options->external, "The chip is on the board's header")
      ->needs(port);
  command.add_flag("--json", options->json, "Print the list or the report as JSON");
  add_examples(command, {"segdrv rulings --chip bu9796afs",
                         "segdrv rulings --chip bu9797fuv --port /dev/i2c-1 >report.txt"});
  command.callback([options, &exit_status] { exit_status = run_rulings(*options) ? 0 : 1; });
}

}  // namespace segdrv::cli
