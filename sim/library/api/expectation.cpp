#include "sim/library/api/expectation.hpp"

#include <fmt/core.h>

#include <cstdio>
#include <sstream>

#include "sim/base/text.hpp"
#include "sim/reports/text_report.hpp"

namespace segdrv {

bool expect_on_glass(Session& session, const std::string& text, Blanks blanks) {
  const Glass& glass = *session.glass();
  const Nibbles lit = session.look().measurement.lit;
  const auto is_wanted = [&](const Nibbles& picture) { return glass.shows(picture, text, blanks); };
  const Expectation outcome{.time = session.bus().now(),
                            .kind = blanks == Blanks::Kept ? "digits" : "text",
                            .expected = text,
                            .actual = glass.text(lit, blanks),
                            .passed = is_wanted(lit)};
  session.record(outcome);
  const RunResult& result = session.result();  // The reports' verdict follows the outcome.
  if (outcome.passed) return true;

  std::ostringstream out;
  out << printable(fmt::format(R"(segdrv: expected {} "{}", found "{}")", outcome.kind, text,
                               outcome.actual))
      << '\n';
  if (const auto slip = session.checker().slip_that_hides(is_wanted)) out << *slip << '\n';
  TextReport(out, session.part(), &glass, false).write(out, result);
  std::fputs(out.str().c_str(), stderr);
  return false;
}

}  // namespace segdrv
