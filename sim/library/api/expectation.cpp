#include "sim/library/api/expectation.hpp"

#include <sstream>

#include "sim/base/input_error.hpp"
#include "sim/reports/text_report.hpp"
#include "sim/session/judge_picture.hpp"

namespace segdrv {

const Glass& glass_for_text(const Session& session) {
  const Glass* glass = session.glass();
  if (glass == nullptr) throw InputError("text and icons need a glass; set one first");
  if (glass->rows().empty()) throw InputError("text and icons need a glass with a [pins] table");
  return *glass;
}

std::optional<std::string> expect_on_glass(Session& session, const script::Expect& expect,
                                           const std::string& source) {
  glass_for_text(session);
  session.catch_up();
  Expectation outcome{.time = session.bus().now(),
                      .kind = std::string(to_string(expect.kind)),
                      .expected = expect.value};
  judge_picture(expect, session.meter().measure().lit, session, outcome);
  session.record(outcome);
  const RunResult& result = session.result();  // The reports' verdict follows the outcome.
  if (outcome.passed) return std::nullopt;

  outcome.file = source;
  std::ostringstream out;
  out << describe_failure(outcome) << '\n';
  TextReport(out, session.part(), session.glass(), false).write(out, result);
  return out.str();
}

}  // namespace segdrv
