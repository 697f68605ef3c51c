// Mistakes written out by hand, each with the words that it must draw and the traffic that a reader
// of those would then send.
#include <fmt/core.h>

#include "tests/support/catch.hpp"
#include "tests/support/golden_run.hpp"

namespace segdrv::test {
namespace {

/// All the advice of a run, in which `#` is the data for "2468" on the gdc04212.
struct Told final : RunListener {
  Told(const char* part, std::string script, bool captured = false) {
    for (auto at = script.find('#'); at != std::string::npos; at = script.find('#'))
      script.replace(at, 1, "6d c6 eb ef");
    GoldenRun run(part, "gdc04212");
    run.session.add_listener(*this);
    if (captured) run.as_capture();
    passed = run.play(script).finish().result.passed;
    why_dark = run.result.why_dark.value_or("");
    all = slip + "\n" + why_dark;
    for (const Warning& warning : run.result.warnings) all += "\n" + warning.message;
  }
  void on_expectation(const Expectation& outcome) override { slip = outcome.slip.value_or(""); }

  bool passed = false;
  std::string slip;
  std::string why_dark;
  std::string all;
};

const std::string kExpect = "; expect text 2468";
// At 400 kHz a transfer takes 5 us, and 22.5 us a byte, so what follows this begins at 312.5 us.
const std::string kI2cStart = "i2c 7c ea 00 00 00 00 00; i2c 7c c8;";

TEST_CASE("a mistake is named, and doing as the advice says mends it") {
  struct Row {
    const char* part;
    std::string start;
    std::string mistaken;
    const char* fact;
    const char* cure;
    std::string mended;
  };
  const std::string off = kI2cStart + "i2c 7c 00 ff; wait 40ms; power off; wait 500ms;";
  const std::vector<Row> rows{
      {"bu9796afs", kI2cStart, "i2c 7c 00; i2c 7c #", "in a transfer of their own at 362.5 us",
       "Join the two transfers", "i2c 7c 00 #"},
      {"bu9797fuv", kI2cStart, "i2c 7c 00 restart 7c #", "repeated START where its display data",
       "Leave out that START and its address", "i2c 7c 00 #"},
      {"bu9795aguw", "spi ea c8;", "spi 02; spi #", "were taken as commands", "Join", "spi 02 #"},
      {"bu97941fv", "spi 92 81 08;", "spi 83 00 a0; spi #", "were taken as commands", "Join",
       "spi 83 00 a0 #"},
      {"bu9796amuv", kI2cStart + "i2c 7c 00 6d c6;", "i2c 7c 04; i2c 7c eb; i2c 7c 06; i2c 7c ef",
       "were taken as commands", "The same goes for the other such transfers",
       "i2c 7c 04 eb; i2c 7c 06 ef"},

      {"bu9795afv", "", "spi 00 ea; spi 00 c8; spi 00 04 00 6d 00 c6 00 eb 00 ef",
       "a 00h comes before each byte, as in 16-bit frames", "Send plain 8-bit bytes",
       "spi ea; spi c8; spi 04 #"},
      {"bu9796afs", "", "i2c 7c 00 ea; i2c 7c 00 c8; i2c 7c 00 #",
       "has 00h before its commands, as in 16-bit frames or as another chip's control byte",
       "Leave that byte out. The same goes", "i2c 7c ea; i2c 7c c8; i2c 7c 00 #"},
      {"bu9797fuv", "", "i2c 7c 00 ea; i2c 7c 00 c8; i2c 7c 40 00 #", "begins with 00h or 40h",
       "Leave that byte out of each", "i2c 7c ea; i2c 7c c8; i2c 7c 00 #"},

      {"bu9796afs", kI2cStart, "i2c 7c 00 04 #", "a byte, 04h, that counts those after it",
       "one byte too many before the data", "i2c 7c 00 #"},
      {"bu9796afs", kI2cStart, "i2c 7c 05 00 #", "a byte, 05h, that counts those after it",
       "one byte too many before the commands", "i2c 7c 00 #"},
      {"bu9795afv", "spi ea c8;", "spi 04 40 #", "begins with 40h", "one byte too many",
       "spi 04 #"},

      {"bu97941fv", "spi 92 81 08 83 00 a0 06 06 06;", "spi a0 #",
       "has no ADSET, so its data went on at 06h", "begins 83h 00h A0h", "spi 83 00 a0 #"},
      {"bu9796afs", kI2cStart, "i2c 7c 48 #", "has no ADSET, so its data went on at 08h",
       "begins 00h", "i2c 7c 48; i2c 7c 00 #"},

      {"bu9797fuv", kI2cStart + "i2c 7c ec 84 restart 7d read 1;", "i2c 7c 00 #",
       "ICSET ECh in the transfer at 312.5 us left address bit 5 set", "Send E8h before that ADSET",
       "i2c 7c e8 00 #"},
      {"bu9795akv", "spi ea c8 ec 00 00;" + repeated("spi 00 ff;", 500), "spi 00 #",
       "left address bit 5 set", "Send E8h", "spi e8 00 #"},

      {"bu9796afs", off, "i2c 7c ea c8; power on; wait 1ms; i2c 7c 00 #",
       "was sent while the supply was off", "Send it after power-on",
       "power on; wait 1ms; i2c 7c ea c8; i2c 7c 00 #"},
      {"bu9796afs", off, "i2c 7c 00 #; power on; wait 1ms; i2c 7c ea c8",
       "was sent while the supply was off", "Send it after power-on",
       "power on; wait 1ms; i2c 7c 00 #; i2c 7c ea c8"},

      {"bu9796afs", kI2cStart, "i2c 7c 00; i2c 7c #;" + repeated("i2c 90 01;", 500),
       "in a transfer of their own", "Join", "i2c 7c 00 #"},
  };
  for (const Row& row : rows) {
    CAPTURE(row.part, row.mistaken.substr(0, 80));
    CHECK_THAT(Told(row.part, row.start + row.mistaken + kExpect).slip,
               ContainsSubstring(row.fact) && ContainsSubstring(row.cure));
    CHECK(Told(row.part, row.start + row.mended + kExpect).passed);
  }
}

TEST_CASE("with no expectation, a dark glass is still not blamed on what followed the mistake") {
  const auto [part, script, cause] = GENERATE(table<const char*, std::string, const char*>({
      {"bu9796afs", kI2cStart + "i2c 7c 00; i2c 7c c6 c6", "were taken as commands. Join"},
      {"bu9795akv", "spi 00 ea; spi 00 c8; spi 00 00 00 6d", "16-bit frames"},
      {"bu97941fv", "spi 92 81 08 83 00 a0 00 00 00 00 00; spi a0 #", "went on at 0Ah"},
      {"bu9796afs", kI2cStart + "i2c 7c 48 06 6d", "has no ADSET"},
      {"bu9795akv", "spi ea c8; power off; wait 1s; spi ea c8 00 #; power on",
       "while the supply was off. Send it after"},
  }));
  CAPTURE(script);
  const Told told(part, script);
  CHECK_THAT(told.why_dark, ContainsSubstring(cause));
  CHECK_THAT(told.all, !ContainsSubstring("Send MODESET") && !ContainsSubstring("new transfer"));
}

TEST_CASE("of two mistakes, the fact is given with no cure that the other would spoil") {
  CHECK_THAT(Told("bu9795akv", "spi 00 ea; spi 00 00 00 6d").all,
             ContainsSubstring("16-bit frames") && !ContainsSubstring("Send"));
  CHECK_THAT(Told("bu9795akv", "spi 00 ea; spi 00 c8; spi 00 00; spi 00 6d; spi 00 c6").why_dark,
             ContainsSubstring("16-bit frames"));
  CHECK(Told("bu9796afs", "i2c 7c ea fd 00 #").why_dark == "The display was never turned on.");
}

TEST_CASE("correct traffic is not blamed for a wrong expectation") {
  const auto* script = GENERATE("i2c 7c 00 #; expect text 246", "i2c 7c 00 #; expect text 2469",
                                "i2c 7c 00 #; i2c 7c 00 06 06 06 06; expect text 2468",
                                "i2c 7c 00 #; i2c 7c 06 06; expect text 2468",
                                "i2c 7c 00 #; i2c 90 00 06 06 06 06; expect text 1112");
  CAPTURE(script);
  CHECK(Told("bu9796afs", kI2cStart + script).slip.empty());
}

TEST_CASE("a cure that rests on the expectation alone says so") {
  CHECK_THAT(Told("bu9796afs", kI2cStart + "i2c 7c 00 #; expect text 8642").slip,
             ContainsSubstring("opposite order, if the expectation is right."));
}

std::string in_mode_3(std::initializer_list<int> bytes, int hold_ns) {
  std::string script = "pins csb=0;";
  for (const int byte : bytes) {
    for (int bit = 7; bit >= 0; --bit)
      script += fmt::format("wait 1us; pins scl=0 sd={}; wait 1us; pins scl=1;", byte >> bit & 1);
  }
  return script + fmt::format("wait {}ns; pins csb=1; wait 10us;", hold_ns);
}

TEST_CASE("SPI mode 3 is not blamed for another fault") {
  const auto lit_with_hold = [](int hold_ns) {
    return Told("bu9795akv", in_mode_3({0xea, 0x00, 0x6d, 0xc6, 0xeb, 0xef, 0x00}, hold_ns) +
                                 in_mode_3({0xc8}, hold_ns) + "expect text 2468");
  };
  CHECK_THAT(lit_with_hold(10).slip,
             ContainsSubstring("10 ns after SCL, which is less than its hold time"));
  CHECK_THAT(lit_with_hold(10).all, !ContainsSubstring("SPI mode"));
  CHECK(lit_with_hold(500).passed);

  // Read on the other edge, D4h and 90h would be a reset and "display on".
  const Told never_on("bu9795akv", in_mode_3({0xd4}, 500) + in_mode_3({0x90}, 500), true);
  CHECK_THAT(never_on.all, ContainsSubstring("never turned on") && !ContainsSubstring("SPI mode"));
}

TEST_CASE("a start-up is not mended if a reset in the unrecorded middle of the run undoes that") {
  const std::string refreshes = repeated("i2c 7c 00 #;", 400);
  const std::string start = "i2c 7c ea 00 # c8;" + refreshes;
  CHECK_THAT(Told("bu9796afs", start + refreshes).why_dark, ContainsSubstring("Begin a new"));
  CHECK_THAT(Told("bu9796afs", start + "i2c 7c ea;" + refreshes).why_dark,
             !ContainsSubstring("Begin a new"));
}

}  // namespace
}  // namespace segdrv::test
