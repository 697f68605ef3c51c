// A captured part's answers against the clone's, and captures that begin late.
#include "tests/support/catch.hpp"
#include "tests/support/golden_run.hpp"

using namespace segdrv;
using test::GoldenRun;
using test::I2cWave;

TEST_CASE("each difference from a captured part is reported once") {
  struct Row {
    const char* part;
    const char* traffic;
    const char* says;  ///< Empty for no difference.
  };
  const std::vector<Row> rows{
      {"bu9797fuv", "S 7c+ 80+ S 7d+ r12+ r34- P", ""},
      {"bu9797fuv", "S 7c+ P S e0+ 01- S e1+ r55- P", ""},
      {"bu9796afs", "S 7c+ P S 7d- P", ""},
      {"bu9796afs", "S 7c- P", "did not acknowledge address byte 7Ch, the clone did"},
      {"bu9796afs", "S 7c- bc- fc- P", "did not acknowledge address byte 7Ch"},
      {"bu9796afs", "S 7c+ bc- fc+ P", "did not acknowledge byte BCh, the clone did"},
      {"bu9796afs", "S 7c+ S 7d+ r12- P", "acknowledged address byte 7Dh, the clone did not"},
      {"bu9797fuv", "S 7c+ 80+ S 7d+ r12+ r35- P", "sent 35h from address 02h, the clone 34h"},
  };
  for (const Row& row : rows) {
    CAPTURE(row.part, row.traffic);
    GoldenRun bench(row.part);
    bench.play(test::initialization(row.part) + "i2c 7c c8 00 12 34");
    bench.as_capture().play(I2cWave{}.script(row.traffic)).finish();
    REQUIRE(bench.codes() == (*row.says == 0 ? "" : "capture-differs"));
    if (*row.says == 0) continue;
    CHECK(bench.warning("capture-differs").count == 1);
    CHECK_THAT(bench.warning("capture-differs").message, ContainsSubstring(row.says));
    const auto lines = bench.decoded(bench.transfers.size() - 1);
    CHECK(std::ranges::count_if(lines, [&row](const std::string& line) {
            return line.find(row.says) != std::string::npos;
          }) == 1);
  }
}

TEST_CASE("fifty differences keep their own times, and the rest are counted") {
  GoldenRun bench("bu9796afs");
  bench.as_capture().play(test::repeated("i2c 7c;", 60)).finish();
  const std::vector<Warning>& warnings = bench.result.warnings;
  REQUIRE(warnings.size() == 51);
  for (std::size_t n = 0; n < warnings.size(); ++n) {
    CHECK(warnings[n].time == bench.transfers[n].messages[0].bytes[0].time);
    CHECK(warnings[n].count == (n < 50 ? 1 : 10));
  }
}

TEST_CASE("a capture that may have missed the initialization points to --before") {
  const auto message = [](const std::string& traffic, const char* code) {
    GoldenRun bench("bu9796afs");
    return bench.as_capture().play(I2cWave{}.script(traffic)).finish().warning(code).message;
  };
  CHECK_THAT(message("S 7c+ 00+ ff+ P", "never-on"), ContainsSubstring("--before SCRIPT"));
  CHECK_THAT(message("S 7c+ c8+ P", "no-reset"), ContainsSubstring("--before SCRIPT"));
  CHECK_THAT(message("S 7c+ c8+ P", "unwritten-ram"), ContainsSubstring("--before SCRIPT"));
  CHECK_THAT(message("S 7c+ e9+ c8+ P", "no-clock"), ContainsSubstring("--before SCRIPT"));
  CHECK_THAT(message("S 7c+ ea+ 00+ ff+ P", "never-on"), !ContainsSubstring("--before"));
}

TEST_CASE("a script in front does not hide that the capture has nothing for this part") {
  GoldenRun bench("bu9796afs");
  bench.play("i2c 7c ea").as_capture().play(I2cWave{}.script("S e0+ 01+ P"));
  CHECK(bench.finish().codes() == "never-addressed");
}

TEST_CASE("a refused address of unknown width names the other reading too") {
  const auto message = [](CaptureTraits traits) {
    GoldenRun bench("bu9796afs");
    bench.as_capture(traits).play(I2cWave{}.script("S 7c- P")).finish();
    return bench.warning("capture-differs").message;
  };
  CHECK_THAT(message({.other_address = 0x3e}),
             ContainsSubstring("3Eh, the 7-bit address unshifted") && ContainsSubstring("powered"));
  CHECK_THAT(message({.other_address = 0xf8}), ContainsSubstring("7Ch shifted once more"));
  CHECK_THAT(message({}), !ContainsSubstring("shifted"));
}

TEST_CASE("CSB that rose in the last clock's sample has a hold time of 0") {
  GoldenRun bench("bu9795akv");
  bench.as_capture({.late_select = 42 * kNanosecond});
  bench.play(test::ThreeWireWave{.high = 42, .csb_hold = 42}.script(0xc8)).finish();
  CHECK(std::ranges::any_of(bench.result.warnings, [](const Warning& warning) {
    return warning.message.find("(tCSH) is down to 0 ns") != std::string::npos;
  }));
}
