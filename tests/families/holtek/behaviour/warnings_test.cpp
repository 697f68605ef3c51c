// Limits, currents and volts are from pages 5 and 6 of Holtek's Rev. 3.21, and the TM1621's page 4.
#include "tests/families/holtek/behaviour/bench.hpp"
#include "tests/support/golden_run.hpp"

namespace segdrv::test {
namespace {

const std::string kCleared = "spi bits 101 000000 " + std::string(128, '0') + ";";
const std::string kBusy =
    kCleared + kStart + "spi bits 101 000000 read 1 bits 1010;" + "spi bits 110 000000 read 32;";

std::string messages(const GoldenRun& run) {
  std::string all;
  for (const Warning& warning : run.result.warnings)
    all += warning.code + ": " + warning.message + "\n";
  return all;
}

TEST_CASE("each part's rated speed draws no warning, and a faster one does") {
  const auto [part, vdd, khz] = GENERATE(table<std::string, double, int>(
      {{"ht1621b", 3, 150}, {"ht1621b", 5, 300}, {"tm1621", 3, 300}, {"tm1621", 5, 500}}));
  const std::string mode = GENERATE("spi-mode 0;", "spi-mode 3;");
  GoldenRun rated(part, "", {.vdd = vdd});
  CHECK(messages(rated.play(mode + "speed " + std::to_string(khz) + "kHz;" + kBusy).finish())
            .empty());

  GoldenRun fast(part, "", {.vdd = vdd});
  fast.play(mode + "speed " + std::to_string(khz + 5) + "kHz;" + kBusy + "expect lit a").finish();
  CHECK(fast.result.passed);
  CHECK_THAT(messages(fast), ContainsSubstring("bus clock to " + std::to_string(khz) + " kHz") &&
                                 ContainsSubstring("RD cycle time"));
}

TEST_CASE("digits of which only one nibble is ever written draw a warning") {
  const auto is_warned = [](const std::vector<std::string>& writes) {
    std::string script = kCleared + kStart;
    for (const std::string& write : writes) script += "spi bits 101 " + write + ";";
    GoldenRun run("ht1621b", "pdc-6x1");
    return messages(run.play(script).finish()).find("half-digits") != std::string::npos;
  };
  CHECK(is_warned({"000000 0111", "000010 0110", "000100 0011"}));
  CHECK(is_warned({"000001 1101", "000011 1110", "000101 0011"}));
  CHECK_FALSE(is_warned({"000000 0110", "000001 0000", "000010 0110", "000100 0110"}));  // 111
  CHECK_FALSE(is_warned({"000110 1000", "001000 1000", "001010 1000"}));  // The battery.
}

TEST_CASE("each other limit of the bus has its warning") {
  const std::string open = "pins cs=0; wait 5us; pins wr=0; wait 5us;";
  const auto [part, script, words] = GENERATE_COPY(table<std::string, std::string, std::string>({
      {"ht1621b", "pins cs=0; wait 450ns; pins wr=0; wait 5us; pins wr=1", "(tsu1) is 450 ns"},
      {"ht1621b", open + "pins data=0; wait 50ns; pins wr=1", "(tsu) is 50 ns"},
      {"ht1621b", open + "pins wr=1; wait 200ns; pins data=0", "(th) is 200 ns"},
      {"ht1621b", open + "pins wr=1; wait 200ns; pins cs=1", "(th1) is 200 ns"},
      {"ht1621b", open + "pins rd=0; wait 9us; pins rd=1; wait 200ns; pins cs=1",
       "(th1) is 200 ns"},
      {"ht1621b", open + "pins rd=0; wait 6us; pins rd=1", "RD low time (tCLK) is 6 us"},
      {"ht1621b", open + "pins cs=1; wait 200ns; pins cs=0", "(tCS) is 200 ns"},
      {"tm1621", open + "pins cs=1; wait 3us; pins cs=0", "needs at least 4 us"},
      {"ht1621b", "speed 3.9kHz;" + kStart, "allows at most 125 us"},
      {"ht1621b", "power off; wait 19ms; power on", "needs 20 ms (tOFF)"},
      {"ht1621b", "power off; wait 20ms; power on; wait 900us;" + kStart, "Wait 1 ms first"},
  }));
  CHECK_THAT(messages(GoldenRun(part).play(script).finish()), ContainsSubstring(words));
}

TEST_CASE("traffic that rests on a ruling draws a warning, and published drivers' habits none") {
  const auto [script, codes] = GENERATE(table<std::string, std::string>({
      {"speed 4kHz;" + kStart, ""},
      {commands("00000001 00000011") + commands("00101001"), ""},
      {commands("00000001 00000011"), "no-bias"},
      {kStart + "power off; wait 20ms; power on; wait 1ms;" + kCleared +
           commands("00000001 00000011"),
       "no-bias"},
      {commands("00101101"), "undefined-command"},
      {commands("11100000"), "undefined-command"},
      {commands("00110000"), "undefined-command"},
      {commands("11100011"), ""},
      {"spi bits 111 000000 1111", "unknown-id"},
      {"spi bits 110 000000 1111", "write-in-read"},
      {"spi bits 100 00000011", "cut-short"},
      {"spi bits 101 000000 1111 00", "cut-short"},
      {"spi a0 7c", "cut-short"},
      {"spi 80 60; spi a0 78", ""},
      {"spi bits 101 111111 1111 1111", ""},
      {"spi bits 101 011111 1111 0000", ""},
      {"spi bits 101 011111 1111 0001", "bad-address"},
      {"spi bits 101 100001 1000", "bad-address"},
      {"spi bits 110 011111 read 2", "bad-address"},
      {kStart + commands("00010100") + "wait 20ms", "no-clock"},
  }));
  CAPTURE(script);
  GoldenRun run("ht1621b", "pdc-6x1");
  run.play(kCleared + script).finish();
  std::erase_if(run.result.warnings, [](const Warning& each) { return each.code == "never-on"; });
  CHECK(run.codes() == codes);
}

TEST_CASE("a dark glass is explained in the family's terms") {
  const auto [part, codes, words] = GENERATE(table<std::string, std::string, std::string>({
      {"ht1621b", "00101001 00000011", "Send SYS EN and LCD ON"},
      {"ht1621b", "00101001 00000001 00000011 00000000", "SYS DIS 00h at"},
      {"ht1621b", "00010100 00101001 00000001 00000011", "`oscin 32768Hz`"},
      {"tm1621d", "00010100 00101001 00000001 00000011", "tm1621d has no pin for one"},
      {"ht1621b", "00100001 00000001 00000011", "rows that 1/2 duty does not scan"},
  }));
  GoldenRun run(part);
  run.play("spi bits 101 001001 0011;" + commands(codes)).finish();
  CHECK_THAT(run.result.why_dark.value_or(""), ContainsSubstring(words));
}

TEST_CASE("the supply current follows the clock and VDD") {
  const auto [vdd, codes, typical, most] = GENERATE(table<double, std::string, double, double>({
      {3, "00000001 00000011", 150, 300},
      {5, "00000001 00000011", 300, 600},
      {3, "00010100 00000001 00000011", 60, 120},
      {5, "00010100 00000001 00000011", 120, 240},
      {3, "00011100 00000001 00000011 00000000", 100, 200},
      {5, "00011100 00000001 00000011", 200, 400},
      {3, "00000001", 150, 300},
      {3, "00000001 00000000", 0.1, 5},
      {5, "00000000", 0.3, 10},
  }));
  GoldenRun run("ht1621b", "", {.vdd = vdd});
  const CurrentEstimate current = run.play(commands(codes) + "wait 100s").finish().result.current;
  CHECK(std::abs(current.typical_ua - typical) < 0.01);
  CHECK(std::abs(current.max_ua - most) < 0.01);
}

TEST_CASE("VLCD is the top rail, and may not be above VDD") {
  const auto [supply, swing, codes] = GENERATE(table<Supply, double, std::string>({
      {{.vdd = 2.4}, 2.4, ""},
      {{.vdd = 5.2, .vlcd = 3}, 3, ""},
      {{.vdd = 3, .vlcd = 3.3}, 3.3, "supply"},
      {{.vdd = 2.3}, 2.3, "supply"},
      {{.vdd = 5.3}, 5.3, "supply"},
  }));
  GoldenRun run("tm1621", "", supply);
  CHECK(run.finish().codes() == codes);
  CHECK(run.result.voltages.swing == swing);
}

}  // namespace
}  // namespace segdrv::test
