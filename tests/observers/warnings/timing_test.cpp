// Each limit of the datasheets' timing tables: met exactly, and missed by a nanosecond.
#include <fmt/core.h>

#include <functional>

#include "tests/support/catch.hpp"
#include "tests/support/golden_run.hpp"

using namespace segdrv;
using test::GoldenRun;
using test::I2cWave;
using test::ThreeWireWave;

namespace {

const std::string kTimedTraffic = "S 7c+ aa+ S 7c+ P S 7c+ P";

std::string timing_codes(const char* part, const std::string& script) {
  return GoldenRun(part).play(script).finish().codes();
}

std::string captured_codes(const std::string& script, CaptureTraits traits) {
  return GoldenRun("bu9797fuv").as_capture(traits).play(script).finish().codes();
}

// `script_for` draws traffic in which the named interval is the only tight one.
void check_limit(const char* part, const std::string& name, int limit_ns,
                 const std::function<std::string(int)>& script_for) {
  CAPTURE(part, name);
  CHECK(timing_codes(part, script_for(limit_ns)).empty());
  GoldenRun bench(part);
  // Data that moves so soon after the rise is just what SPI mode 1 looks like.
  REQUIRE(bench.play(script_for(limit_ns - 1)).finish().codes() ==
          (name == "SD hold time" ? "timing spi-mode" : "timing"));
  const std::string message = bench.warning("timing").message;
  CHECK_THAT(message, ContainsSubstring(name));
  CHECK_THAT(message,
             ContainsSubstring(format_time((limit_ns - 1) * kNanosecond) + ", and " + part +
                               " needs at least " + format_time(limit_ns * kNanosecond) + "."));
}

}  // namespace

TEST_CASE("I2C limits") {
  const auto check = [](const char* name, int limit_ns, I2cWave (*wave)(int)) {
    check_limit("bu9796afs", name, limit_ns,
                [wave](int ns) { return wave(ns).script(kTimedTraffic); });
  };
  check("SCL cycle time", 2500, [](int ns) { return I2cWave{.low = 1500, .high = ns - 1500}; });
  check("SCL high time", 600, [](int ns) { return I2cWave{.high = ns}; });
  check("SCL low time", 1300, [](int ns) { return I2cWave{.low = ns}; });
  check("SDA setup time", 100, [](int ns) { return I2cWave{.hold = 3000 - ns}; });
  check("SDA hold time", 100, [](int ns) { return I2cWave{.hold = ns}; });
  check("Bus free time", 1300, [](int ns) { return I2cWave{.bus_free = ns}; });
  check("START hold time", 600, [](int ns) { return I2cWave{.start_hold = ns}; });
  check("START setup time", 600, [](int ns) { return I2cWave{.start_setup = ns}; });
  check("STOP setup time", 600, [](int ns) { return I2cWave{.stop_setup = ns}; });
}

TEST_CASE("3-wire limits come from that part's own table") {
  struct Table {
    const char* part;
    int cycle, pulse, setup, byte;
  };
  for (const Table& table :
       {Table{"bu9795aguw", 400, 100, 20, 0xaa}, Table{"bu97941fv", 250, 50, 50, 0x93}}) {
    using Wave = ThreeWireWave;
    const auto check = [&table](const char* name, int limit_ns, Wave (*wave)(int)) {
      check_limit(table.part, name, limit_ns, [&](int ns) { return wave(ns).script(table.byte); });
    };
    check("SCL cycle time", table.cycle,
          [](int ns) { return Wave{.low = 120, .high = ns - 120, .setup = 100}; });
    check("SCL high time", table.pulse, [](int ns) { return Wave{.high = ns}; });
    check("SCL low time", table.pulse, [](int ns) { return Wave{.low = ns}; });
    check("SD setup time", table.setup, [](int ns) { return Wave{.setup = ns}; });
    check("SD hold time", 50, [](int ns) { return Wave{.setup = 2000 - ns}; });
    check("CSB setup time", 50, [](int ns) { return Wave{.csb_setup = ns}; });
    check("CSB hold time", 50, [](int ns) { return Wave{.csb_hold = ns}; });
    check("CSB high time", 50, [](int ns) { return Wave{.csb_high = ns}; });
  }
}

TEST_CASE("a timing warning counts its breaches and gives the worst") {
  GoldenRun bench("bu9796afs");
  bench.play(I2cWave{.high = 500}.script("S 7c+ P") + I2cWave{.high = 400}.script("S 7c+ P"));
  const Warning warning = bench.finish().warning("timing");
  CHECK(warning.count == 18);
  CHECK(warning.time == (100'000 + 5000 + 3000 + 3000 + 500) * kNanosecond);
  CHECK_THAT(warning.message, ContainsSubstring("is down to 400 ns"));
}

TEST_CASE("SDA that leads SCL's fall is a negative hold time") {
  GoldenRun bench("bu9796afs");
  bench.play(I2cWave{.hold = -80}.script("S 7c+ aa+ P")).finish();
  CHECK_THAT(bench.warning("timing").message, ContainsSubstring("(tSDH) is down to -80 ns"));
}

TEST_CASE("a capture's sample period is given the benefit of the doubt") {
  const std::string script = I2cWave{.low = 1000}.script(kTimedTraffic);
  CHECK(captured_codes(script, {300 * kNanosecond}).empty());
  CHECK(captured_codes(script, {299 * kNanosecond}) == "timing");
  CHECK(captured_codes(script, {.real_timing = false}).empty());
}

TEST_CASE("edges that a part drives are not held against the host") {
  const std::string traffic = "S 7c+ 00+ ff+ aa+ 55+ S 7c+ 80+ S 7d+ rff+ raa+ r55- P";
  for (const int delay : {0, 2990}) {
    CAPTURE(delay);
    CHECK(captured_codes(I2cWave{.target_delay = delay}.script(traffic), {}) == "never-on");
    CHECK(captured_codes(I2cWave{.hold = delay}.script(traffic), {}) == "timing never-on");
  }
}

TEST_CASE("other devices' traffic is not held to this part's limits") {
  const std::string probe = "i2c 7c; speed 1MHz; wait 5us;";
  CHECK(timing_codes("bu9796afs", probe + "i2c e0 12 34; i2c e1 read 2").empty());
  CHECK_THAT(timing_codes("bu9796afs", probe + "i2c e0 12 restart 7c"),
             ContainsSubstring("timing"));
  const std::string pulses = "pins scl=0; wait 10ns; pins scl=1 sd=0; wait 10ns; pins scl=0 sd=1";
  CHECK(timing_codes("bu9795aguw", pulses).empty());
}

TEST_CASE("a bus too fast to be decoded still draws a timing warning") {
  for (const char* speed : {"2MHz", "3MHz", "4MHz", "10MHz", "50MHz"}) {
    CAPTURE(speed);
    CHECK_THAT(timing_codes("bu9796afs", fmt::format("speed {}; i2c 7c ea c8", speed)),
               ContainsSubstring("timing"));
  }
}

TEST_CASE("OSCIN limits hold while the external clock is chosen") {
  const auto message = [](const char* part, const std::string& script) {
    GoldenRun bench(part);
    bench.play(script + "; wait 1ms; oscin off").finish();
    return bench.codes().empty() ? "" : bench.warning("timing").message;
  };
  const auto with_duty = [](int percent) {
    const std::string period = fmt::format("pins oscin=1; wait {}ns; pins oscin=0; wait {}ns;",
                                           100 * percent, 100 * (100 - percent));
    return "i2c 7c e9;" + test::repeated(period, 5);
  };

  CHECK(message("bu9796afs", "i2c 7c e9; oscin 15kHz; wait 1ms; oscin 300kHz").empty());
  CHECK_THAT(message("bu9796afs", "i2c 7c e9; oscin 14.9kHz"),
             ContainsSubstring("is 14.9 kHz, and bu9796afs needs 15 kHz to 300 kHz"));
  CHECK_THAT(message("bu9797fuv", "i2c 7c e9; oscin 301kHz"), ContainsSubstring("is 301 kHz"));
  CHECK(message("bu9796afs", "oscin 1kHz; wait 5ms").empty());
  CHECK(message("bu9795aguw", "spi e9; oscin 400kHz").empty());
  CHECK(message("bu9796afs", "i2c 7c e9; oscin 20kHz; wait 1ms; oscin off; wait 1ms; oscin 20kHz")
            .empty());

  CHECK(message("bu91796muf", with_duty(30)).empty());
  CHECK(message("bu91796muf", with_duty(70)).empty());
  CHECK_THAT(message("bu91796muf", with_duty(29)), ContainsSubstring("duty (tdty) is 29%"));
  CHECK_THAT(message("bu91796muf", with_duty(71)), ContainsSubstring("needs 30% to 70%"));
  CHECK(message("bu9796afs", with_duty(10)).empty());
}

TEST_CASE("the part's own late acknowledge is not held against the host") {
  // At 2 MHz the host changes SDA 65 ns after SCL falls, and the part answers after it has risen.
  GoldenRun bench("bu9796afs");
  int hold_warnings = 0;
  for (const Warning& warning : bench.play("speed 2MHz; i2c 7c c9 55").finish().result.warnings) {
    if (!warning.message.starts_with("SDA hold")) continue;
    ++hold_warnings;
    CHECK_THAT(warning.message, ContainsSubstring(" 65 ns"));
  }
  CHECK(hold_warnings == 1);
}

TEST_CASE("OSCIN is checked from the very command that chooses it") {
  GoldenRun bench("bu9796afs");
  bench.play("oscin 500kHz; i2c 7c e9 80 80 e8").finish();
  CHECK_THAT(bench.warning("timing").message, ContainsSubstring("OSCIN frequency"));
}

TEST_CASE("spi-mode is drawn by data that moves as SCL rises") {
  const auto codes = [](const std::string& each_bit, std::optional<CaptureTraits> capture = {}) {
    GoldenRun run("bu9795akv");
    if (capture) run.as_capture(*capture);
    std::string script = "pins scl=0; wait 5us; pins csb=0; wait 5us;";
    for (const char bit : std::string("11101010")) {
      script += each_bit;
      script[script.rfind('?')] = bit;
    }
    return run.play(script + "pins csb=1").finish().codes();
  };
  const CaptureTraits coarse{kMicrosecond};
  CHECK_THAT(codes("pins scl=1 sd=?; wait 4us; pins scl=0; wait 4us;"),
             ContainsSubstring("spi-mode"));
  CHECK_THAT(codes("pins scl=1; wait 49ns; pins sd=?; wait 4us; pins scl=0; wait 4us;"),
             ContainsSubstring("spi-mode"));
  CHECK(codes("pins scl=1 sd=?; wait 4us; pins scl=0; wait 4us;", coarse) == "spi-mode");
  CHECK(codes("pins scl=1; wait 1us; pins sd=?; wait 3us; pins scl=0; wait 4us;", coarse) ==
        "spi-mode");
  CHECK(codes("pins scl=0 sd=?; wait 1us; pins scl=1; wait 1us;", coarse).empty());
  CHECK(codes("pins sd=?; wait 20ns; pins scl=1; wait 4us; pins scl=0; wait 4us;").empty());
}

TEST_CASE("left-open is drawn by a transfer of the part's that stands still") {
  const auto codes = [](const std::string& words, const char* then, bool captured = false) {
    GoldenRun run("bu9796afs");
    if (captured) run.as_capture();
    return run.play(I2cWave{}.script(words) + then).finish().codes();
  };
  CHECK(codes("S 7c+ ea+ e8+", "") == "left-open");
  CHECK(codes("S 7c+ ea+ P", "").empty());
  CHECK(codes("S 7c+ ea+ S 78- 00-", "").empty());
  CHECK(codes("S 7c+ ea+ e8+", "wait 9ms", true).empty());
  CHECK(codes("S 7c+ ea+ e8+", "wait 11ms", true) == "bus-stuck left-open");
}
