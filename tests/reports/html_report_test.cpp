// What the page does in a browser is tested by .ci/checks/html.
#include "sim/reports/html_report.hpp"

#include "sim/session/session.hpp"
#include "tests/observers/glass/pictures.hpp"
#include "tests/support/catch.hpp"

namespace segdrv::test {
namespace {

TEST_CASE("the HTML report is whole each time it is written, and keeps users' text as text") {
  const std::string markup = "</script><!--<img src=x>{{data}}";
  Session session(largest_part(),
                  {.engine = {EngineKind::Golden}, .glass = glass_named("teatime")});
  HtmlReport report(session);
  session.add_listener(report);
  const auto page = [&] {
    std::ostringstream out;
    report.write(out, session.result());
    return out.str();
  };

  const std::string empty = page();
  CHECK(empty == page());
  CHECK_THAT(empty, ContainsSubstring("<title>bu9797fuv on teatime") && !ContainsSubstring("{{"));

  session.note(markup);
  session.warn("own", markup);
  session.record(Expectation{markup, 1, 0, "text", markup, "\xff", false});
  CHECK(occurrences(page(), "img src=x") == 4);
  session.act([] { throw Mismatch(largest_part(), 24, {.frame = true}, {}); });
  const std::string full = page();
  CHECK_THAT(full, ContainsSubstring("\"mismatch\": [1e-06,false,"));
  CHECK(occurrences(full, "</script>") == 2);
  CHECK_THAT(full, !ContainsSubstring("<img") && !ContainsSubstring("<!--"));
  CHECK(full.ends_with("</html>\n"));
}

}  // namespace
}  // namespace segdrv::test
