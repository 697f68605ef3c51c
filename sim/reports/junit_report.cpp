#include "sim/reports/junit_report.hpp"

#include <fmt/core.h>

#include "sim/base/text.hpp"
#include "sim/reports/text_report.hpp"

namespace segdrv {

void JunitReport::on_expectation(const Expectation& expectation) {
  suite_.add(fmt::format(R"({}: expect {} "{}")", expectation.where(), expectation.kind,
                         expectation.expected),
             expectation.passed ? std::nullopt : std::optional(describe_failure(expectation)));
}

void JunitReport::write(std::ostream& out, const RunResult& result) {
  if (result.mismatch && !std::exchange(has_mismatch_case_, true)) {
    suite_.add("the RTL agrees with the golden model", result.mismatch->what());
  }
  if (strict_ && !result.warnings.empty() && !std::exchange(has_warnings_case_, true)) {
    std::vector<std::string> lines;
    lines.reserve(result.warnings.size());
    for (const Warning& warning : result.warnings) {
      lines.push_back(
          fmt::format("{} at {}: {}", warning.code, format_time(warning.time), warning.message));
    }
    suite_.add("no warnings (--strict)", join(lines, "\n"));
  }
  suite_.write(out);
}

}  // namespace segdrv
