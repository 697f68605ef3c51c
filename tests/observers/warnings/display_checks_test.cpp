// The warnings that depend on what came before, on time or on the glass.
#include "tests/support/catch.hpp"
#include "tests/support/golden_run.hpp"

using namespace segdrv;
using test::GoldenRun;
using test::initialization;
using test::repeated;

namespace {

struct DisplayRow {
  const char* part;
  std::string script;
  const char* codes;
  const char* says = "";  ///< In the last warning.
  const char* glass = "";
};

void check_rows(const std::vector<DisplayRow>& rows) {
  for (const DisplayRow& row : rows) {
    CAPTURE(row.part, row.script, row.glass);
    GoldenRun bench(row.part, row.glass);
    CHECK(bench.play(row.script).finish().codes() == row.codes);
    if (bench.result.warnings.empty()) continue;
    CHECK_THAT(bench.result.warnings.back().message, ContainsSubstring(row.says));
  }
}

const std::string kPowerCycle = "pins reset=1; wait 1us; pins reset=0; wait 100us;";

}  // namespace

TEST_CASE("no-reset") {
  const std::string fill = "i2c 7c 00" + repeated("00", 10) + ";";
  check_rows({
      {"bu9796afs", "i2c 7c bc", ""},
      {"bu9796afs", fill + "i2c 7c c8", "no-reset", "Send ICSET EAh first"},
      {"bu9796afs", fill + "i2c 7c ea c8", ""},
      {"bu9796afs", fill + "i2c 7c c8 ea c8", "no-reset"},
      {"bu9796afs", "i2c 7c ea;" + kPowerCycle + fill + "i2c 7c c8", "no-reset"},
      {"bu9796afs", "i2c 7c ea; pins reset=1; pins reset=0;" + fill + "i2c 7c c8", ""},
      {"bu97941fv", "spi 91 81 08", "no-reset", "SWRST 92h"},
      {"bu97941fv", "spi 92 91 81 08", ""},
  });
}

TEST_CASE("unwritten-ram") {
  const std::string nine = repeated("00", 9);
  check_rows({
      {"bu9796afs", "i2c 7c ea c8", "unwritten-ram", "RAM at 00h-13h is shown"},
      {"bu9796afs", "i2c 7c ea 48" + nine + " bits 0000", "unwritten-ram", "RAM at 13h is"},
      {"bu9796afs", "i2c 7c ea c8 11" + nine, "unwritten-ram", "RAM at 0Fh-10h is"},
      {"bu9796afs", "i2c 7c ea c8; wait 12ms; i2c 7c 00 00" + nine, ""},
      {"bu9796afs", "i2c 7c ea c8; wait 13ms; i2c 7c 00 00" + nine, "unwritten-ram", "00h-13h"},
      {"bu9796afs", "i2c 7c ea c8; wait 12ms; i2c 7c c0", ""},
      {"bu9796afs", "i2c 7c ea fd c8; wait 50ms; i2c 7c 00 00" + nine + "; i2c 7c fc", ""},
      {"bu9796afs", "i2c 7c ea fe c8", ""},
      {"bu9796afs", "i2c 7c ea fe c8; wait 50ms; i2c 7c fc", "unwritten-ram"},
      {"bu9796afs", initialization("bu9796afs") + "i2c 7c ea c8", ""},
      {"bu9796afs", initialization("bu9796afs") + kPowerCycle + "i2c 7c ea c8", "unwritten-ram"},
      {"bu9796amuv", "i2c 7c ea 48" + repeated("00", 6), ""},
      {"bu9796amuv", "i2c 7c ea 48 00 00 00 00", "unwritten-ram", "08h-0Bh"},
      {"bu9796amuv", "i2c 7c ea 48 00 00 00 00", "", "", "teatime"},
      {"bu9796amuv", "i2c 7c ea 48 00 00 00", "unwritten-ram", "06h-07h", "teatime"},
      {"bu9795aguw", "inhb 0; spi ea c8", ""},
      {"bu9795aguw", "inhb 0; spi ea c8; wait 50ms; inhb 1", "unwritten-ram", "02h-20h"},
  });
}

TEST_CASE("no-clock") {
  const std::string init = initialization("bu9796afs");
  check_rows({
      {"bu9796afs", init + "i2c 7c e9 c8", "no-clock", "choose the internal clock with E8h"},
      {"bu9796afs", init + "oscin 32768Hz; i2c 7c e9 c8", ""},
      {"bu9796afs", init + "i2c 7c e9; wait 50ms; i2c 7c e8 c8", ""},
      {"bu9796afs", init + "i2c 7c e9 c8; wait 9ms; oscin 32768Hz", ""},
      {"bu9796afs", init + "i2c 7c e9 c8; wait 11ms; oscin 32768Hz", "no-clock"},
      {"bu9796afs", init + "i2c 7c e9 c8; wait 11ms; i2c 7c e8", "no-clock"},
      {"bu9796afs", init + "oscin 32768Hz; i2c 7c e9 c8; wait 40ms; oscin off", "no-clock"},
      {"bu9795aguw", initialization("bu9795aguw") + "spi c8 e9", "no-clock"},
  });
}

TEST_CASE("never-addressed") {
  check_rows({
      {"bu9796afs", "wait 1ms", ""},
      {"bu9796afs", "i2c e0 01; i2c 7c", ""},
      {"bu9796afs", "i2c e0 01 restart 7c", ""},
      {"bu9796afs", "i2c e0 7c; i2c 78", "never-addressed", "78h (7-bit 3Ch), E0h (7-bit 70h)."},
      {"bu9796afs", "i2c 3e ea", "never-addressed", "unshifted"},
      {"bu9796afs", "i2c f8 ea", "never-addressed", "shifted once more"},
      {"bu9796afs", "i2c 7d read 1", "never-addressed", "bu9796afs does not answer"},
      {"bu9797fuv", "i2c 7d read 1", ""},
      {"bu9795aguw", "spi-mode 3; spi e8; spi-mode 0; spi e8", ""},
      {"bu9795aguw", repeated("pins scl=0; wait 1us; pins scl=1; wait 1us;", 8), "never-addressed",
       "CSB is active low"},
  });
}

TEST_CASE("never-on") {
  const std::string shown = initialization("bu9796afs") + "i2c 7c c8; wait 30ms;";
  const std::string brown_out = "power off; wait 1s; power on; wait 1ms;";
  check_rows({
      {"bu9796afs", "i2c 7c ea bc", ""},
      {"bu9796afs", "i2c 7c ea 00 ff", "never-on", "Send MODESET C8h"},
      {"bu9796afs", "i2c 7c ea 00 bits 1111", "never-on"},
      {"bu9796afs", initialization("bu9796afs") + "i2c 7c c8; wait 30ms; i2c 7c c0", ""},
      {"bu97941fv", "spi 92 83 00 a0 ff", "never-on", "MODESET 81h 08h"},
      {"bu9796afs", shown + brown_out + initialization("bu9796afs"), "never-on", "come on again"},
      {"bu9796afs", shown + brown_out + shown, ""},
      {"bu9796afs", shown + brown_out, ""},
  });
}

// At 1/2 bias a lone lit pixel sees 0.500, and so does a dark one among three that are lit.
TEST_CASE("low-contrast") {
  const std::string init = initialization("bu9796afs");
  check_rows({
      {"bu9796afs", init + "i2c 7c cc 00 8e", "low-contrast",
       "SEG1 COM3 sees 0.500 of the swing RMS, and the lit one at SEG0 COM0 sees 0.500"},
      {"bu9796afs", init + "i2c 7c c8 00 8e", ""},
      {"bu9796afs", init + "i2c 7c cc 00 8c", ""},
      {"bu9796afs", init + "i2c 7c cc 00 ce", ""},
      {"bu9796afs", init + "i2c 7c cc", ""},
      {"bu9796afs", init + "i2c 7c cc fe", ""},
      {"bu9796afs", init + "i2c 7c c8 00 8e; wait 50ms; i2c 7c cc", "low-contrast"},
      {"bu9796afs", init + "i2c 7c cc 00 8e; wait 50ms; i2c 7c 00 00", "low-contrast"},
      {"bu9796afs", init + "i2c 7c cc 07 8e", "low-contrast"},
      {"bu9796afs", init + "i2c 7c cc 07 8e", "", "", "gdc04212"},
  });
}

TEST_CASE("supply") {
  struct Row {
    const char* part;
    Supply supply;
    const char* script;
    const char* says;  ///< Empty for no warning.
  };
  const std::vector<Row> rows{
      {"bu9796afs", {2.5, 0}, "", ""},
      {"bu9796afs", {2.49, 0}, "", "VDD is 2.49 V, and bu9796afs needs 2.5 V to 5.5 V"},
      {"bu9796afs", {5.5, {}}, "", ""},
      {"bu9796afs", {5.6, {}}, "", "Lower it"},
      {"bu91796muf", {6.0, {}}, "", ""},
      {"bu91796muf", {6.1, {}}, "", "2.5 V to 6 V"},
      {"bu9796afs", {{}, 0.9}, "", ""},
      {"bu9796afs", {{}, 0.91}, "", "VLCD is 0.91 V, and bu9796afs needs 0 V to 0.9 V"},
      {"bu9796afs", {{}, -0.1}, "", "VLCD is -0.1 V"},
      {"bu9797fuv", {3.3, 0.3}, "i2c 7c bf", ""},
      {"bu9797fuv", {2.9, 0}, "i2c 7c be", ""},
      {"bu9797fuv", {2.9, 0}, "i2c 7c bf", "needs VDD - VLCD of at least 3 V, and it is 2.9 V"},
      {"bu9796afs", {2.9, 0}, "i2c 7c bf", ""},
      {"bu97941fv", {}, "spi 81 03", ""},
      {"bu97941fv", {1.8, 5.5}, "", ""},
      {"bu97941fv", {3.7, 5.0}, "", "1.8 V to 3.6 V"},
      {"bu97941fv", {1.8, 2.6}, "", "2.7 V to 5.5 V"},
      {"bu97941fv", {3.3, 3.2}, "", "may not be below VDD"},
      {"bu97941fv", {1.8, 2.7}, "spi 81 02", ""},
      {"bu97941fv", {1.8, 2.7}, "spi 81 03", "High-power mode needs VLCD of at least 3 V"},
  };
  for (const Row& row : rows) {
    CAPTURE(row.part, row.supply.vdd.value_or(-1), row.supply.vlcd.value_or(-1), row.script);
    GoldenRun bench(row.part, "", row.supply);
    REQUIRE(bench.play(row.script).finish().codes() == (*row.says == 0 ? "" : "supply"));
    if (*row.says != 0) CHECK_THAT(bench.warning("supply").message, ContainsSubstring(row.says));
  }
}
