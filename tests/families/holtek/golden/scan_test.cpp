// Titan's waveform, the frame rates and the three clock sources.
#include <vector>

#include "tests/families/holtek/golden/host.hpp"
#include "tests/support/catch.hpp"

namespace segdrv::holtek::test {
namespace {

/// COM0-3, SEG0 and SEG1 through the next half-slots, in units of `sixths`.
std::vector<std::string> waves(Host& host, int halves, int sixths = 1) {
  std::vector<std::string> lines(6);
  while (halves-- > 0) {
    host.ticks(1);
    const LcdPins lcd = host.out().lcd;
    for (int line = 0; line < 6; ++line) {
      lines[line] += std::to_string((line < 4 ? lcd.com[line] : lcd.seg[line - 4]) / sixths);
    }
    host.ticks(63);
    CHECK(host.out().lcd == lcd);
  }
  return lines;
}

TEST_CASE("The scan draws the 2 on page 11 of the TM1621 datasheet") {
  Host host("tm1621");
  host.window("101 000000 1011 0101");
  host.commands(kThirdBias4 + kSysEn + kLcdOn);
  CHECK(host.out().lcd == LcdPins{});
  for (int frame = 0; frame < 3; ++frame) {
    CHECK(waves(host, 8, 2) == std::vector<std::string>{"03212121", "21032121", "21210321",
                                                        "21212103", "30123030", "12301230"});
  }
  host.ticks(1);
  CHECK(host.out().lcd.palette == 06204);
  CHECK(host.out().lcd.com_select == 1);
  CHECK(host.out().lcd.seg_select == 1);
}

TEST_CASE("An HT1621 starts with half bias and two commons") {
  Host host;
  host.window("101 000000 1011 0101");
  host.commands(kLcdOn + kSysEn);
  CHECK(waves(host, 6) ==
        std::vector<std::string>{"063306", "330633", "333333", "333333", "600660", "066006"});
}

TEST_CASE("An HT1621 frame takes a 256 Hz clock for each common") {
  const auto [ab, commons] =
      GENERATE(table<std::string, int>({{"00", 2}, {"01", 3}, {"10", 4}, {"11", 4}}));
  Host host;
  host.commands("0010" + ab + "X1-X" + kSysEn + kLcdOn);
  CHECK(host.ticks_until(host.out().lcd.frame) == 1);
  CHECK(host.ticks_until(host.out().lcd.frame) == 64);
  CHECK(host.ticks_until(host.out().lcd.frame) + 64 == 32'768 / 256 * commons);
  CHECK(frame_ticks(host.settings()) == 32'768 / 256 * commons);
}

TEST_CASE("HT1621 RAM shows from the next slot, and BIAS from the next frame") {
  Host host;
  host.commands(kSysEn + kLcdOn);
  host.ticks(64);
  host.window("101 000000 1111");
  host.commands(kThirdBias4 + kSysEn + kLcdOn);
  const auto lines = waves(host, 5);
  CHECK(lines[0] == "63306");
  CHECK(lines[4] == "66060");
  CHECK(lines[5] == "60624");
}

TEST_CASE("The HT1621's scan stops at once, even against a tick, and starts afresh") {
  Host host;
  host.commands(kSysEn + kLcdOn);
  host.ticks(128);
  host.send(GENERATE("100 0000-0010", "100 0000-0000"));
  host.bit(false, true);
  CHECK(host.out().lcd == LcdPins{});
  host.send(kSysEn + "0000-0011");
  host.bit(false, true);  // This tick still finds the display off.
  CHECK(host.out().lcd == LcdPins{});
  CHECK(host.ticks_until(host.out().lcd.frame) == 1);
}

TEST_CASE("XTAL ticks at each rise of OSCI, and EXT at every eighth") {
  const auto [source, rises] = GENERATE(table<std::string, int>({{kXtal, 1}, {kExt, 8}}));
  Host host;
  host.commands(source + kSysEn + kLcdOn);
  CHECK(host.ticks_until(host.out().lcd.frame) == 0);
  for (int rise = 1; rise <= 65 * rises; ++rise) {
    host.model.step(host.pins | kOsci, false);
    CHECK_FALSE(host.model.scan_tick(true));
    host.model.step(host.pins, false);
    CHECK(host.model.scan_tick(false) == (rise % rises == 0));
    host.model.step(host.pins, false);
    CHECK(host.out().lcd.frame == (rise >= rises && rise < 65 * rises));
  }
}

TEST_CASE("The TM1621D drives SEG9-22 alone, and has no clock under XTAL") {
  Host host("tm1621d");
  host.commands(kXtal + kThirdBias4 + kSysEn + kLcdOn);
  host.set(kOsci, 0, true);
  CHECK(host.out().lcd == LcdPins{});
  host.commands(kRc);
  host.ticks(1);
  for (int seg = 0; seg < 32; ++seg)
    CHECK(host.out().lcd.seg[seg] == (seg >= 9 && seg <= 22 ? 2 : 0));
}

}  // namespace
}  // namespace segdrv::holtek::test
