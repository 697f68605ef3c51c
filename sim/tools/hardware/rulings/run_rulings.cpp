#include "sim/tools/hardware/rulings/run_rulings.hpp"

#include <algorithm>

#include "sim/base/input_error.hpp"
#include "sim/part/catalogue.hpp"
#include "sim/tools/hardware/rulings/report.hpp"

namespace segdrv::rulings {

bool run_rulings(const Options& options, std::istream& replies, std::ostream& out,
                 std::ostream& prompts) {
  const PartSpec& part = part_named(options.chip, "--chip");
  if (const Relative* relative = relative_named(options.chip)) {
    prompts << "note: " << describe(*relative) << '\n';
  }
  Report report{options.version, options.chip, &part, catalogue_of(part), options.port};
  if (!options.port.empty()) {
    const auto port = open_chip_port(options.port, part, options.external);
    report.rehearsal = !options.external && !linux_bus(options.port);
    report.findings = inquire(part, report.catalogue, *port, replies, prompts);
  }
  (options.json ? write_json : write_text)(report, out);
  if (!report.findings.failure.empty()) throw InputError(report.findings.failure);
  return std::ranges::none_of(report.findings.of, [](const auto& entry) {
    return entry.second.verdict == Finding::Verdict::Differs;
  });
}

}  // namespace segdrv::rulings
