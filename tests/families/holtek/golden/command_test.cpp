// The command summaries: Holtek's Rev. 3.21, pages 13 and 14, and the TM1621D's page 6.
#include "tests/families/holtek/golden/host.hpp"
#include "tests/support/catch.hpp"

namespace segdrv::holtek::test {
namespace {

/// The first code of each run of one command.
std::string code_map(const Part& part) {
  std::string text;
  Command last = Command::Unknown;
  for (int code = 0; code < 256; ++code) {
    const Command command = classify(part, static_cast<std::uint8_t>(code));
    if (command == last) continue;
    last = command;
    text += {"0123456789ABCDEF"[code / 16], "0123456789ABCDEF"[code % 16], ' '};
    text += std::string(name_of(command)) + ", ";
  }
  return text;
}

Settings after(const std::string& codes, std::string_view part = "ht1621b") {
  Host host(part);
  host.commands(codes);
  return host.settings();
}

TEST_CASE("All 256 HT1621 codes are the datasheets' commands") {
  CHECK(code_map(*find_part(GENERATE("ht1621b", "tm1621"))) ==
        "00 SYS DIS, 01 SYS EN, 02 LCD OFF, 03 LCD ON, 04 TIMER DIS, 05 WDT DIS, 06 TIMER EN, "
        "07 WDT EN, 08 TONE OFF, 09 TONE ON, 0A unknown, 0C CLR TIMER, 0E CLR WDT, 10 unknown, "
        "14 XTAL, 18 RC, 1C EXT, 20 BIAS, 30 unknown, 40 TONE 4K, 60 TONE 2K, 80 IRQ DIS, "
        "88 IRQ EN, 90 IRQ DIS, 98 IRQ EN, A0 F1-F128, C0 unknown, E0 TEST, E1 unknown, "
        "E3 NORMAL, E4 unknown, ");
  CHECK(code_map(*find_part("tm1621d")) ==
        "00 SYS DIS, 01 SYS EN, 02 LCD OFF, 03 LCD ON, 04 unknown, 14 XTAL, 18 RC, 1C unknown, "
        "20 BIAS, 30 unknown, E0 TEST, E1 unknown, E3 NORMAL, E4 unknown, ");
  CHECK(classify(0x09) == Command::ToneOn);
}

TEST_CASE("Each HT1621 command changes its own setting alone") {
  CHECK(after(kSysEn) == Settings{.system_on = true});
  CHECK(after(kLcdOn) == Settings{.lcd_on = true});
  CHECK(after(kXtal) == Settings{.clock_source = ClockSource::Crystal});
  CHECK(after(kExt) == Settings{.clock_source = ClockSource::External});
  CHECK(after(kThirdBias4) == Settings{.third_bias = true, .commons_code = 2});
  CHECK(after("0010-0110-1") == Settings{.commons_code = 1});
  CHECK(after(kTimerEn) == Settings{.timer_mode = TimerMode::TimeBase});
  CHECK(after(kWdtEn + kTimerDis) == Settings{.timer_mode = TimerMode::Watchdog});
  CHECK(after("1011-1011-X") == Settings{.timer_rate = 3});
  CHECK(after(kIrqEn) == Settings{.irq_on = true});
  CHECK(after(kToneOn) == Settings{.tone_on = true});
  CHECK(after(kTone2k) == Settings{.tone_2k = true});
}

TEST_CASE("HT1621 commands undo one another") {
  const std::array idle_runs{kSysEn + kLcdOn + kSysDis,
                             kLcdOn + kLcdOff,
                             kExt + kRc,
                             kTimerEn + kTimerDis,
                             kTimerEn + kWdtDis,
                             kWdtEn + kWdtDis,
                             kIrqEn + kIrqDis,
                             kToneOn + kToneOff,
                             kTone2k + kTone4k,
                             kClrTimer + kClrWdt + "1110-0000-X 1110-0011-X 1111-1111-X"};
  for (const std::string& codes : idle_runs) {
    CAPTURE(codes);
    CHECK(after(codes) == Settings{});
  }
}

TEST_CASE("SYS DIS is invalid with EXT, which the TM1621D lacks") {
  CHECK(after(kSysEn + kLcdOn + kExt + kSysDis).display_on());
  CHECK_FALSE(after(kSysEn + kLcdOn + kXtal + kSysDis).display_on());
  CHECK(after(kSysEn + kExt + kToneOn + kWdtEn + kF1 + kSysDis, "tm1621d") == Settings{});
}

}  // namespace
}  // namespace segdrv::holtek::test
