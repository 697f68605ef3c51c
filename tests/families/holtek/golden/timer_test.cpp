// The rates in Holtek's command summary, and our rulings on the timer and the tone.
#include <bitset>

#include "tests/families/holtek/golden/host.hpp"
#include "tests/support/catch.hpp"

namespace segdrv::holtek::test {
namespace {

TEST_CASE("F1 to F128 give 1 to 128 Hz, and a time-out after 4 s to 1/32 s") {
  const int rate = GENERATE(range(0, 8));
  const int hz = 1 << rate;
  Host host;
  const bool& irq = host.out().irq_pull;
  host.commands("101X-X" + std::bitset<3>(rate).to_string() + "X" + kSysEn + kTimerEn + kIrqEn);
  CHECK_FALSE(irq);
  for (int half = 0; half < 3; ++half) CHECK(host.ticks_until(irq) == 32'768 / hz / 2);
  host.commands(kClrWdt + kWdtEn);
  CHECK(host.ticks_until(irq) == 4 * 32'768 / hz);
  CHECK(irq);
}

TEST_CASE("Only CLR WDT clears the watchdog's flag") {
  Host host;
  const bool& irq = host.out().irq_pull;
  host.commands(kSysEn + kTimerEn + kIrqEn);
  host.ticks(1024);
  CHECK_FALSE(irq);
  host.commands(kWdtEn + kClrTimer);
  CHECK(irq);
  CHECK(host.ticks_until(irq) == 0);
  for (const auto& [hide, show] :
       {std::pair{kIrqDis, kIrqEn}, {kSysDis, kSysEn}, {kWdtDis, kWdtEn}}) {
    host.commands(hide);
    CHECK_FALSE(irq);
    host.commands(show);
    CHECK(irq);
  }
  host.commands(kClrWdt);
  CHECK_FALSE(irq);
}

TEST_CASE("The HT1621's timer holds while stopped, and CLR TIMER spares the watchdog's count") {
  Host host;
  host.commands(kSysEn + kWdtEn + kIrqEn);
  host.ticks(256 + 100);
  host.commands(GENERATE(kSysDis, kWdtDis));
  host.ticks(5000);
  host.commands(kSysEn + kWdtEn);
  SECTION("held") { CHECK(host.ticks_until(host.out().irq_pull) == 3 * 256 - 100); }
  SECTION("cleared, which wins over a tick") {
    host.send("100 0000-1100");
    host.bit(false, true);
    CHECK(host.ticks_until(host.out().irq_pull) == 3 * 256);
  }
  SECTION("slowed, which keeps the divider's 100 ticks") {
    host.commands(kF1);
    CHECK(host.ticks_until(host.out().irq_pull) == (3 * 256 - 100) * 128 - 100);
  }
}

TEST_CASE("The buzzer pair carries 4 or 2 kHz in antiphase, and is low when off") {
  const auto [tone, hz] = GENERATE(table<std::string, int>({{kTone4k, 4096}, {kTone2k, 2048}}));
  Host host;
  host.commands(tone + kToneOn);
  CHECK(host.out().bz == 0);
  host.commands(kSysEn);
  for (int half = 0; half < 5; ++half) {
    CHECK(host.out().bz == (half % 2 == 0 ? 0b10 : 0b01));
    CHECK(host.ticks_until(host.out().bz) == 32'768 / hz / 2);
  }
  host.ticks(1);
  host.commands(GENERATE(kToneOff, kSysDis));
  CHECK(host.out().bz == 0);
  host.ticks(2);
  host.commands(kSysEn + kToneOn);
  CHECK(host.ticks_until(host.out().bz) == 32'768 / hz / 2 - 1);
}

}  // namespace
}  // namespace segdrv::holtek::test
