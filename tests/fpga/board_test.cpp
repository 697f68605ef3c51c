// The verilated top level, from the header's pins to the pixels' voltage.
#include <fmt/core.h>

#include "sim/observers/glass/catalogue.hpp"
#include "sim/part/catalogue.hpp"
#include "tests/fpga/rig.hpp"
#include "tests/support/catch.hpp"

namespace segdrv::test {
namespace {

constexpr int kGlassLines = 8;
// Time for the self-test to send a picture, and for the scan to reach its next row.
constexpr Time kTransferTime = 600 * kMicrosecond;
constexpr Time kSlotTime = 4 * kMillisecond;

struct RiggedPart {
  explicit RiggedPart(const std::string& name, int lines = kGlassLines)
      : part(part_named(name)),
        glass(load_glass("gdc04212", part).glass),
        rig(make_board(part), part, lines) {}

  Pixels self_test_picture() {
    rig.wait(kTransferTime + kSlotTime);
    return rig.look(1);
  }

  void skip_pictures(int count) {
    for (int n = 0; n < count; ++n) {
      rig.set(&BoardInputs::hurry, true);
      rig.wait(kMicrosecond);
      rig.set(&BoardInputs::hurry, false);
      rig.wait(kTransferTime);
    }
  }

  // All pins low and still for a while.
  bool is_parked() {
    std::uint64_t ever_high = 0;
    rig.listen([&](const BoardOutputs& pins) { ever_high |= pins.electrodes; });
    rig.wait(kMillisecond);
    rig.listen(nullptr);
    return ever_high == 0 && rig.pins().parked;
  }

  const PartSpec& part;
  Glass glass;
  Rig rig;
};

TEST_CASE("with no host every kind of part shows 0123") {
  RiggedPart bench(GENERATE("bu9797fuv", "bu9795aguw", "bu97941fv"));
  bool sda_pulled = false;
  bench.rig.listen([&](const BoardOutputs& pins) { sda_pulled = sda_pulled || !pins.sda; });
  CHECK(bench.glass.text(bench.self_test_picture()) == "0123");
  CHECK(bench.rig.pins().running);
  CHECK_FALSE(bench.rig.pins().parked);
  CHECK_FALSE(sda_pulled);
}

TEST_CASE("the self-test counts, walks the segments and starts again") {
  RiggedPart bench("bu9797fuv");
  bench.rig.wait(kTransferTime);
  bench.skip_pictures(4);
  CHECK(bench.glass.text(bench.self_test_picture()) == "4567");
  bench.skip_pictures(4);
  CHECK(bench.glass.text(bench.self_test_picture()) == "8901");
  bench.skip_pictures(2);
  CHECK(bench.self_test_picture() == Pixels{8});
  bench.skip_pictures(9);
  CHECK(bench.self_test_picture() == Pixels{0, 0, 4});
  bench.skip_pictures(22);
  CHECK(bench.self_test_picture() == Pixels{0, 0, 0, 0, 0, 0, 0, 1});
  bench.skip_pictures(1);
  CHECK(bench.glass.text(bench.self_test_picture()) == "0123");
}

TEST_CASE("a host's first transfer arrives whole, at a part as after power-on") {
  const auto [name, script] = GENERATE(table<const char*, const char*>({
      {"bu9797fuv", "speed 1MHz\n i2c 7c 00 c6 restart 7d read 1\n expect read 00\n i2c 7c 48"},
      {"bu9795aguw", "speed 10MHz\n spi 02 c6\n spi 48"},
      {"bu97941fv", "speed 10MHz\n spi-mode 3\n spi a0 c6\n spi 81 0c"},
  }));
  RiggedPart bench(name);
  // In the middle of the self-test's own transfer, and after it.
  bench.rig.wait(GENERATE(50 * kMicrosecond, kTransferTime));
  bench.rig.play(script);
  bench.skip_pictures(1);
  CHECK(bench.glass.text(bench.rig.look(1)) == "4");
}

TEST_CASE("a host that is switched off leaves the self-test running") {
  RiggedPart bench("bu9795aguw");
  bench.rig.set(&BoardInputs::pressed, true);
  bench.rig.play("wait 1us\n pins scl=0 sda=0 csb=0\n wait 1us");
  bench.rig.set(&BoardInputs::pressed, false);
  CHECK(bench.glass.text(bench.self_test_picture()) == "0123");
}

// Lowers or raises some of the header's pins for a while, beginning at each phase of the clock.
std::string pulses(const std::string& pulse, const std::string& rest, const std::string& width) {
  const std::string one = fmt::format("pins {}\n wait {}\n pins {}\n", pulse, width, rest);
  std::string script;
  for (int n = 0; n < 12; ++n) script += one + "wait 1007ns\n";
  return script;
}

TEST_CASE("a spike does not disturb the self-test") {
  RiggedPart bench(GENERATE("bu9797fuv", "bu9795aguw"));
  bench.rig.wait(kTransferTime);
  bench.skip_pictures(1);
  for (const char* width : {"10ns", "50ns", "160ns"}) {
    bench.rig.play(pulses("sda=0", "sda=1", width) + pulses("scl=0", "scl=1", width));
    if (bench.part.name == "bu9795aguw")
      bench.rig.play(pulses("csb=0 scl=0", "csb=1 scl=1", width));
  }
  CHECK(bench.glass.text(bench.self_test_picture()) == "1234");
}

TEST_CASE("the self-test outlasts anything less than a byte") {
  const std::string clock = "pins scl=0\n wait 2us\n pins scl=1\n wait 2us\n";
  std::string seven_clocks;
  for (int n = 0; n < 7; ++n) seven_clocks += clock;
  const auto [name, script, text] = GENERATE_COPY(table<const char*, std::string, const char*>({
      {"bu9797fuv", "pins sda=0\n wait 2us\n" + seven_clocks + "pins sda=1", "0123"},
      {"bu9795aguw", "pins csb=0\n wait 2us\n" + seven_clocks + "pins csb=1", "0123"},
      {"bu9795aguw", "pins csb=0", "1234"},
  }));
  RiggedPart bench(name);
  bench.rig.wait(kTransferTime);
  bench.skip_pictures(1);
  bench.rig.play(script);
  CHECK(bench.glass.text(bench.self_test_picture()) == text);
}

TEST_CASE("the self-test comes back after a START that nothing follows") {
  RiggedPart bench("bu9797fuv");
  bench.rig.play("wait 1us\n pins sda=0\n wait 1us\n pins scl=0\n wait 1us");
  bench.rig.set(&BoardInputs::hurry, true);
  bench.rig.wait(kMicrosecond);
  bench.rig.set(&BoardInputs::hurry, false);
  CHECK(bench.glass.text(bench.self_test_picture()) == "0123");
}

TEST_CASE("one byte ends the self-test, even after a false start") {
  const auto [name, script] = GENERATE(table<const char*, const char*>({
      {"bu9797fuv", "pins sda=0\n wait 1us\n pins sda=1\n wait 1us\n speed 1MHz\n i2c 7c"},
      {"bu9795aguw", "pins csb=0\n wait 1us\n pins csb=1\n wait 1us\n speed 10MHz\n spi 40"},
  }));
  RiggedPart bench(name);
  bench.rig.wait(kTransferTime);
  bench.rig.play(script);
  bench.skip_pictures(2);
  CHECK(highest_rms(bench.rig.measure(kMillisecond)) < 1e-6);
}

TEST_CASE("the pads make the levels of each bias") {
  // ROHM's waveforms on a 3.0 V swing, for a line with one pixel lit, then with none.
  const auto [name, script, lit, dark] = GENERATE(table<const char*, const char*, double, double>({
      {"bu9797fuv", "i2c 7c 00 80\n i2c 7c 48", 1.732, 1.0},
      {"bu9797fuv", "i2c 7c 00 80\n i2c 7c 4c", 1.5, 0.75},
      {"bu97941fv", "spi a0 80\n spi 82 08 81 0c", 3.0, 0.0},
  }));
  RiggedPart bench(name);
  bench.rig.play(script);
  bench.rig.wait(kMillisecond);
  const GlassVolts volts = bench.rig.measure(bench.rig.frame());
  CHECK(volts[0][0].rms == Approx(lit).epsilon(0.03));
  CHECK(volts[1][0].rms == Approx(dark).epsilon(0.03).margin(0.05));
  CHECK(volts[0][0].dc == Approx(0).margin(0.002));
  CHECK(volts[1][0].dc == Approx(0).margin(0.002));
}

TEST_CASE("a pin beyond the part's lines is a blank line") {
  RiggedPart bench("bu97941fv", 28);
  bench.rig.wait(kTransferTime);
  const PixelVolts spare = bench.rig.measure(bench.rig.frame())[27][0];
  CHECK(spare.rms == Approx(kDarkVolts).epsilon(0.03));
  CHECK(spare.dc == Approx(0).margin(kMostDcVolts));
}

TEST_CASE("the pins are parked without lock, even if the clock has stopped") {
  RiggedPart bench("bu9797fuv");
  bench.rig.wait(kTransferTime);
  while (bench.rig.pins().electrodes == 0) bench.rig.wait(kMicrosecond);
  bench.rig.set(&BoardInputs::locked, false);
  CHECK(bench.rig.pins().electrodes == 0);
  CHECK(bench.is_parked());
  CHECK_FALSE(bench.rig.pins().running);
  bench.rig.set(&BoardInputs::locked, true);
  CHECK(bench.glass.text(bench.self_test_picture()) == "0123");
}

TEST_CASE("the button parks the pins, and brings back the self-test") {
  RiggedPart bench("bu9797fuv");
  bench.rig.play("i2c 7c 48\n wait 1ms");
  bench.rig.set(&BoardInputs::pressed, true);
  bench.rig.wait(kMicrosecond);
  CHECK(bench.is_parked());
  bench.rig.set(&BoardInputs::pressed, false);
  CHECK(bench.glass.text(bench.self_test_picture()) == "0123");
}

TEST_CASE("the pins are parked while OSCIN is chosen and still") {
  RiggedPart bench("bu9797fuv");
  bench.rig.play("oscin 15kHz\n i2c 7c e9 00 ff\n i2c 7c 48");
  bool ever_parked = false;
  bench.rig.listen([&](const BoardOutputs& pins) { ever_parked = ever_parked || pins.parked; });
  CHECK(highest_rms(bench.rig.measure(2 * kMillisecond)) > kLitVolts);
  CHECK_FALSE(ever_parked);
  bench.rig.play("oscin off\n wait 500us");
  CHECK(bench.is_parked());
  bench.rig.play(GENERATE("oscin 40960Hz\n wait 50us", "i2c 7c e8\n wait 50us"));
  CHECK_FALSE(bench.is_parked());
}

TEST_CASE("no pixel has a voltage with the display off or INHb low") {
  RiggedPart bench("bu9795aguw");
  bench.rig.play("spi 02 ff\n spi 48\n wait 1ms");
  CHECK(highest_rms(bench.rig.measure(kMillisecond)) > kLitVolts);
  bench.rig.play(GENERATE("inhb 0\n wait 1ms", "spi 40\n wait 25ms"));
  CHECK(highest_rms(bench.rig.measure(kMillisecond)) < 1e-6);
}

TEST_CASE("LEDCTL pulls the LED pins") {
  RiggedPart bench("bu97941fv");
  CHECK(bench.rig.pins().leds == 0);
  bench.rig.play("spi 85 0b");
  CHECK(bench.rig.pins().leds == 0b1011);
}

}  // namespace
}  // namespace segdrv::test
