#include "sim/library/api/expectation.hpp"

#include <fmt/core.h>

#include <cstdio>
#include <sstream>

#include "sim/base/text.hpp"
#include "sim/reports/text_report.hpp"
#include "sim/session/judge_picture.hpp"

namespace segdrv {

bool expect_on_glass(Session& session, const std::string& text, Blanks blanks) {
  using Kind = script::Expect::Kind;
  const Kind kind = blanks == Blanks::Kept ? Kind::Digits : Kind::Text;
  const Nibbles lit = session.look().measurement.lit;
  Expectation outcome{
      .time = session.bus().now(), .kind = std::string(to_string(kind)), .expected = text};
  judge_picture({kind, text}, lit, session, outcome);
  session.record(outcome);
  const RunResult& result = session.result();  // The reports' verdict follows the outcome.
  if (outcome.passed) return true;

  std::ostringstream out;
  out << printable(fmt::format(R"(segdrv: expected {} "{}", found "{}")", outcome.kind, text,
                               outcome.actual))
      << '\n';
  if (outcome.slip) out << *outcome.slip << '\n';
  TextReport(out, session.part(), session.glass(), false).write(out, result);
  std::fputs(out.str().c_str(), stderr);
  return false;
}

}  // namespace segdrv
