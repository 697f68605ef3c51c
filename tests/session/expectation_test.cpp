// What passes an `expect`, what must not, and which slip is named when one fails.
#include "sim/base/input_error.hpp"
#include "sim/sources/script/script.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/golden_run.hpp"

namespace segdrv::test {
namespace {

// By the maker's pin table of the gdc04212, 06 7d 4f c6 reads 12:34.
const std::string kI2cStart = "i2c 7c ea c8; ";

Expectation last_outcome(const char* part, const std::string& script,
                         const char* glass = "gdc04212") {
  struct Listener final : RunListener {
    void on_expectation(const Expectation& expectation) override { last = expectation; }
    std::optional<Expectation> last;
  } listener;
  GoldenRun run(part, glass);
  run.session.add_listener(listener);
  run.play(script);
  return listener.last.value();
}

bool passes(const std::string& script) {
  return last_outcome("bu9797fuv", kI2cStart + script).passed;
}

// One window in SPI mode 1, with SD moving a microsecond after SCL's rise.
std::string in_mode_1(std::initializer_list<int> bytes) {
  std::string script = "pins scl=0 sd=0; wait 5us; pins csb=0; wait 5us;";
  for (const int byte : bytes) {
    for (int bit = 7; bit >= 0; --bit) {
      script += "pins scl=1; wait 1us; pins sd=" + std::to_string(byte >> bit & 1) +
                "; wait 1us; pins scl=0; wait 2us;";
    }
  }
  return script + "pins csb=1; wait 5us;";
}

TEST_CASE("a letter's other case never makes it match a digit") {
  const std::string ones = "i2c 7c 00 06 06 06 06; expect text ";
  CHECK(passes(ones + "1111"));
  CHECK(passes(ones + "IIll"));
  CHECK_FALSE(passes(ones + "LLLL"));
  CHECK_FALSE(passes(ones + "iiii"));
}

TEST_CASE("an L that lacks its foot is no L") {
  CHECK(passes("i2c 7c 00 a1; expect text L"));        // Segments d, e and f.
  CHECK_FALSE(passes("i2c 7c 00 a0; expect text L"));  // Only e and f.
  CHECK(passes("i2c 7c 00 a0; expect text l"));
}

TEST_CASE("expect digits tells where the text stands") {
  const std::string left = "i2c 7c 00 06 6d 00 00; ";
  CHECK(passes(left + R"(expect text "  12")"));
  CHECK(passes(left + R"(expect digits "12  ")"));
  CHECK_FALSE(passes(left + R"(expect digits "  12")"));
  CHECK_FALSE(passes(left + R"(expect digits "12")"));
  CHECK(last_outcome("bu9797fuv", kI2cStart + "i2c 7c 04 06 6d; expect digits 12").actual ==
        "  12");
}

TEST_CASE("expect icon judges the pins, and needs an icon that the glass has") {
  const auto holds = [](const std::string& script) {
    return last_outcome("bu9797fuv", kI2cStart + script, "cgdk2").passed;
  };
  CHECK(holds("expect icon battery off"));
  CHECK_FALSE(holds("expect icon battery on"));
  CHECK(holds("i2c 7c fe; expect icon Battery on"));
  CHECK_FALSE(holds("i2c 7c fe; expect icon battery off"));

  GoldenRun run("bu9797fuv", "cgdk2");
  CHECK_THROWS_WITH(script::check(InputFile::from_memory("f", "expect icon batery off"),
                                  run.session.part(), run.session.glass()),
                    ContainsSubstring("f:1: the glass 'cgdk2' has no icon 'batery'"));
}

TEST_CASE("the whole of a long transfer is judged") {
  CHECK_FALSE(passes("speed 1MHz; i2c 7d read 65537; expect read 00 00"));
  CHECK(passes("speed 1MHz; i2c 7d read 65537; expect read" + repeated("00", 65'537)));
  CHECK_FALSE(passes("speed 1MHz; i2c 7c" + repeated("e8", 8193) + "; expect acks A"));
}

TEST_CASE("an earlier transfer does not answer for the last") {
  CHECK(passes("i2c 7c c8; expect acks AA"));
  CHECK_FALSE(passes("i2c 7c c8; speed 100MHz; i2c 7c c8; expect acks AA"));
  CHECK_FALSE(passes("i2c 7c c8;" + I2cWave{}.script("S 78- c8-") + "expect acks AA"));
}

TEST_CASE("a slip is named if undoing it gives the expected text") {
  const auto [part, script, slip] = GENERATE(table<const char*, std::string, const char*>({
      {"bu9796afs", "i2c 7c ea c8 00 60 d7 f4 6c", "Swap the nibbles of each data byte"},
      {"bu9796afs", "i2c 7c ea c8 00 60 be f2 63", "Reverse the bits of each data byte"},
      {"bu9796afs", "i2c 7c ea c8 00 06 eb 2f 36", "Reverse the bits of each nibble"},
      {"bu9796afs", "i2c 7c ea c8 01 06 7d 4f c6", "asks for 01h. Lower it by 1"},
      {"bu9795aguw", "spi ea c8 00 06 7d 4f c6", "asks for 00h. Raise it by 2"},
      {"bu9796afs", "i2c 3e ea c8 00 06 7d 4f c6", "sent unshifted"},
      {"bu9796afs", "i2c f8 c8; i2c f8 00 06 7d 4f c6", "shifted once more"},
      {"bu9796afs", "i2c 3e 57 13 00 60 be f2 63", "bit order"},
      {"bu9795akv", "spi 57 13 00 60 be f2 63", "bit order"},
      {"bu97941fv", "spi 49 81 10 c1 00 05 60 be f2 63", "bit order"},
      {"bu9795akv", "spi ea; spi c8; spi 00; spi 06; spi 7d; spi 4f; spi c6", "chip select"},
      {"bu9795akv", "spi ea; spi 00; spi 06; spi 7d; spi 4f; spi c6; spi c8", "chip select"},
      {"bu97941fv", "spi 92; spi 81; spi 08; spi a0; spi 06; spi 7d; spi 4f; spi c6",
       "chip select"},
      {"bu9795akv", in_mode_1({0xea, 0xc8, 0x00, 0x06, 0x7d, 0x4f, 0xc6}), "SPI mode"},
      {"bu9795akv", "spi ea c8 00 06 7d 4f c6; inhb 0", "INHb has been low"},
      {"bu9795akv", "spi c8 00 06 7d 4f c6; spi f2; wait 600ms", "has F2h (BLKCTL"},
  }));
  CAPTURE(part, script.substr(0, 60));
  const Expectation outcome = last_outcome(part, script + "; expect text 12:34");
  CHECK_FALSE(outcome.passed);
  CHECK_THAT(outcome.slip.value_or("none"), ContainsSubstring(slip));
}

TEST_CASE("no slip is named if undoing it does not") {
  const auto* script = GENERATE(
      "spi ea c8 00 60 d7 f4 60; expect text 12:34", "spi ea c8 00 06 6d 4f c6; expect text 34",
      "spi ea c8 00 06; expect text \"\"", "spi ea c8 00 06 7d 4f 06; inhb 0; expect text 12:34",
      "spi c8 00 06 7d 4f 06; spi f2; wait 600ms; expect text 12:34");
  CAPTURE(script);
  const Expectation outcome = last_outcome("bu9795akv", script);
  CHECK_FALSE(outcome.passed);
  CHECK(outcome.slip.value_or("none") == "none");
}

TEST_CASE("a dark glass is blamed on a slip only if undoing it gives a sound start") {
  const auto why_dark = [](const char* part, const std::string& script) {
    return GoldenRun(part).play(script).finish().result.why_dark.value_or("lit");
  };
  CHECK_THAT(why_dark("bu9795akv", "spi 57 13 00 60 be"),
             ContainsSubstring("bit order") && !ContainsSubstring("Send MODESET"));
  CHECK_THAT(why_dark("bu9795akv", "spi ea; spi c8; spi 00; spi 06; spi 7d"),
             ContainsSubstring("chip select"));
  CHECK_THAT(why_dark("bu9795akv", in_mode_1({0xea, 0xc8, 0x00, 0x06})),
             ContainsSubstring("SPI mode"));
  CHECK_THAT(why_dark("bu9795akv", "spi ea; spi c8; spi 00; spi c0"),
             ContainsSubstring("turned the display off"));
  CHECK_THAT(why_dark("bu9795akv", "spi 57 00 60 be"), ContainsSubstring("never turned on"));
  // A sensor at 1Fh, and a host that gives up at the NACK.
  CHECK_THAT(why_dark("bu9796afs", "i2c 3e 05 12 34"), !ContainsSubstring("unshifted"));
  CHECK_THAT(why_dark("bu9796afs", "i2c 3e"),
             ContainsSubstring("Unless it was meant for another device"));
}

TEST_CASE("expect state tests one field") {
  // By the datasheet: MODESET CCh is on at 1/2 bias, and BLKCTL F1h blinks at 0.5 Hz.
  const auto [field, right, wrong] = GENERATE(table<std::string, std::string, std::string>({
      {"display_on", "TRUE", "false"},
      {"all_on", "false", "true"},
      {"bias", "1/2", "1/3"},
      {"duty", "\"1/4\"", "1/"},
      {"blink_period_s", "2.0", "0"},
      {"address", "18", "12"},
      {"address", "0x12", "18h"},
      {"ram", std::string(16, '0') + "a5" + std::string(18, '0'), "00"},
  }));
  const std::string start = "i2c 7c cc f1 10 a5; expect state " + field + " ";
  CHECK(passes(start + right));
  CHECK_FALSE(passes(start + wrong));
}

TEST_CASE("expect state gives what it found, after the last change has acted") {
  CHECK(last_outcome("bu97941fv", "speed 10MHz; spi 82 04; expect state duty 1/4").actual ==
        "duty 1/3");
  CHECK(passes("power off; expect state display_on false"));
}

}  // namespace
}  // namespace segdrv::test
