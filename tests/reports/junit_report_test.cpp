#include "sim/reports/junit_report.hpp"

#include <sstream>

#include "tests/support/catch.hpp"
#include "tests/support/golden_run.hpp"

using namespace segdrv;
using test::GoldenRun;

namespace {

std::string junit_of(const std::string& script, bool strict, bool mismatch = false) {
  GoldenRun bench("bu9796afs", "gdc04212");
  JunitReport report("suite", strict);
  bench.session.add_listener(report);
  bench.play(script).finish();
  if (mismatch)
    bench.result.mismatch.emplace(bench.session.part(), 7, OutputPins{.frame = true}, OutputPins{});
  std::ostringstream first;
  std::ostringstream second;
  report.write(first, bench.result);
  report.write(second, bench.result);
  CHECK(first.str() == second.str());
  return first.str();
}

}  // namespace

TEST_CASE("JUnit has a case for each expect") {
  const std::string xml = junit_of("i2c 7c 14; expect acks AA; expect text \"<&>\"", false);
  CHECK_THAT(xml, ContainsSubstring(R"(tests="2" failures="1")"));
  CHECK_THAT(xml, ContainsSubstring(R"(name="test.seg:2: expect acks &quot;AA&quot;"/>)"));
  CHECK_THAT(xml, ContainsSubstring("test.seg:3: expected text &quot;&lt;&amp;&gt;&quot;"));
}

TEST_CASE("JUnit fails whenever the run does") {
  CHECK_THAT(junit_of("i2c 7c 13", true), ContainsSubstring(R"(tests="0" failures="0")"));
  CHECK_THAT(junit_of("i2c 7c 14", true),
             ContainsSubstring(R"(tests="1" failures="1")") && ContainsSubstring("bad-address"));
  CHECK_THAT(junit_of("i2c 7c", false, true),
             ContainsSubstring(R"(tests="1" failures="1")") && ContainsSubstring("frame"));
}

TEST_CASE("a JUnit suite counts and escapes its cases") {
  JunitSuite suite("a&b");
  suite.add("good", std::nullopt);
  suite.add("\"bad\"", "1 < 2");
  std::ostringstream xml;
  suite.write(xml);
  CHECK(xml.str() == R"(<?xml version="1.0" encoding="UTF-8"?>
<testsuites name="a&amp;b" tests="2" failures="1" errors="0">
  <testsuite name="a&amp;b" tests="2" failures="1" errors="0">
    <testcase classname="a&amp;b" name="good"/>
    <testcase classname="a&amp;b" name="&quot;bad&quot;">
      <failure message="1 &lt; 2">1 &lt; 2</failure>
    </testcase>
  </testsuite>
</testsuites>
)");
}
