// Current, volts, the oscillator's spread, and the supply going off and on. Every expected figure
// is a datasheet's.
#include "sim/families/rohm/rohm.hpp"
#include "sim/families/rtl_core.hpp"
#include "sim/session/script_player.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/golden_run.hpp"

namespace segdrv::test {
namespace {

bool is_near(double value, double wanted, double share = 0.002) {
  return std::abs(value - wanted) <= share * wanted;
}

std::string display_on(const PartSpec& part) {
  if (!part.has_software_reset) return "spi bits 100 00101001 0 00000001 0 00000011 0";
  if (rohm::datasheet(part).commands == CommandSet::TwoByte)
    return "spi 82 01 81 08";  // The 85 Hz setting.
  return part.bus.address ? "i2c 7c c8" : "spi c8";
}

void play(Session& session, const std::string& script) {
  session.act([&] { play_script(InputFile::from_memory("test.seg", script), session); });
}

TEST_CASE("the supply current follows the power mode and the time in standby") {
  const auto [part, script, typical, most] =
      GENERATE(table<const char*, std::string, double, double>({
          {"bu9796afs", "i2c 7c ac c8", 12.5, 30},
          {"bu9796afs", "i2c 7c bf c8", 12.5 * 1.8 / 0.5, 30 * 1.8 / 0.5},
          {"bu91796muf", "i2c 7c a1 c8", 12.5 * 0.67 / 0.5, 30 * 0.67 / 0.5},
          {"bu9797fuv", "i2c 7c c8", 7.5 * 1.0 / 0.5, 20 * 1.0 / 0.5},
          {"bu9795aguw", "spi ac c8", 12.5, 30},
          {"bu9795aguw", "spi c8", 20, 40},
          {"bu97941fv", "spi 81 08", 8 + 10, 15 + 15},
          {"bu97941fv", "spi 81 0b", (8 + 10) * 5.0, (15 + 15) * 5.0},
          {"bu97941fv", "spi 81 03", 3 + 0.5, 10 + 5},
          {"bu9797fuv", "i2c 7c ac c8; wait 10s; i2c 7c c0", (7.5 + 5) / 2, (20 + 5) / 2.0},
          {"bu9797fuv", "i2c 7c ac c8; wait 10s; power off", 7.5 / 2, 20 / 2.0},
      }));
  CAPTURE(part, script);
  const CurrentEstimate current = GoldenRun(part).play(script + "; wait 10s").session.current();
  CAPTURE(current.typical_ua, current.max_ua);
  CHECK(is_near(current.typical_ua, typical));
  CHECK(is_near(current.max_ua, most));
}

TEST_CASE("the oscillator runs at the datasheet's limits on every engine") {
  const auto [name, vdd, slowest, fastest] =
      GENERATE(table<const char*, double, double, double>({{"bu9796afs", 3.3, 56, 104},
                                                           {"bu91796muf", 3.3, 56, 112},
                                                           {"bu9797fuv", 3.3, 56, 104},
                                                           {"bu9795aguw", 3.3, 56, 104},
                                                           {"bu97941fv", 2.5, 68, 97},
                                                           {"bu97941fv", 2.4, 59.7, 68}}));
  const PartSpec& part = part_named(name);
  for (const EngineKind kind : {EngineKind::Golden, EngineKind::Rtl, EngineKind::Lockstep}) {
    for (const auto& [rate, hz] :
         {std::pair{Oscillator::Slow, slowest}, {Oscillator::Fast, fastest}}) {
      Session session(part, {.engine = {kind}, .supply = {vdd}, .oscillator = rate},
                      make_rtl_core(part));
      play(session, "tick off\ntick normal\n" + display_on(part));
      CAPTURE(name, vdd, hz, session.look().measurement.frame_hz);
      CHECK(is_near(session.look().measurement.frame_hz, hz, 0.0001));
    }
  }
}

TEST_CASE("blinking slows with the oscillator") {
  // The lit half of a 1 s blink lasts 0.5 s at 80 Hz, and so 0.71 s at 56 Hz.
  for (const auto& [rate, is_lit] :
       {std::pair{Oscillator::Typical, false}, {Oscillator::Slow, true}}) {
    Session session(part_named("bu9796afs"), {.engine = {EngineKind::Golden}, .oscillator = rate});
    play(session, "i2c 7c fe f2 c8\nwait 600ms");
    CHECK((session.look().measurement.lit != Pixels{}) == is_lit);
  }
}

TEST_CASE("random RAM is the same in the RTL and the model, and after each power-on") {
  for (const PartSpec* spec : all_parts()) {
    const PartSpec& part = *spec;
    CAPTURE(part.name);
    const auto ram_of = [&](std::uint64_t seed) {
      Session session(part, {.power_up_seed = seed}, make_rtl_core(part));
      const Status first = session.engine().status();
      CHECK(first.mode == part.family->make_decoder(part)->mode());
      CHECK(first.address == 0);
      play(session, initialization(part.name).substr(0, initialization(part.name).size() - 1));
      CHECK(session.engine().status().ram == Ram{});
      play(session, "power off\npower on\nwait 1ms\n" + display_on(part));
      session.act([&] { session.finish(); });
      CHECK(session.result().passed);
      CHECK(to_hex(part, session.result().measurement.lit) == to_hex(part, first.ram));
      return first.ram;
    };
    const Ram ram = ram_of(1);
    CHECK(ram != Ram{});
    CHECK(ram == ram_of(1));
    CHECK(ram != ram_of(0));
  }
}

TEST_CASE("without its supply the part answers nothing, and it comes back reset") {
  GoldenRun run("bu9797fuv");
  run.play(
      "i2c 7c ea c8 00 ff; expect lit ff; power off; wait 1ms; i2c 7c c8; expect acks NN; expect "
      "lit 0");
  CHECK(run.session.result().why_dark == "The supply is off.");
  run.play(
      "power on; wait 100us; expect ram 00; expect lit 0; i2c 7c c8 00 11; expect acks AAAA; "
      "expect lit 11");
  CHECK(run.finish().result.failed_expectations == 0);
  CHECK_THAT(run.codes(), ContainsSubstring("no-reset"));
  CHECK_THAT(run.decoded(1).front(), ContainsSubstring("the supply is off"));
}

TEST_CASE("too-early is drawn by a short cut, and by traffic within 100 us") {
  const auto [name, off_ms] = GENERATE(table<const char*, int>({{"bu9796afs", 100},
                                                                {"bu91796muf", 20},
                                                                {"bu9797fuv", 20},
                                                                {"bu9795aguw", 150},
                                                                {"bu97941fv", 1}}));
  const auto codes = [part = name](int off_us, int wait_us) {
    const std::string transfer =
        find_spec(part)->bus.address ? "i2c 7c" : "pins csb=0; wait 1us; pins csb=1";
    return GoldenRun(part)
        .play("power off; wait " + std::to_string(off_us) + "us; power on; wait " +
              std::to_string(wait_us) + "us;" + transfer)
        .finish()
        .codes();
  };
  CAPTURE(name);
  CHECK(codes(off_ms * 1000, 100).empty());
  CHECK(codes(off_ms * 1000 - 1, 100) == "too-early");
  CHECK(codes(off_ms * 1000, 99) == "too-early");
}

TEST_CASE("each warning about volts and clocks is raised on one side of its boundary only") {
  struct Row {
    const char* part;
    Supply supply;
    std::string script;
    const char* codes;
    const char* glass = "";
  };
  const std::vector<Row> rows{
      {"bu97941fv", {3.6}, "spi 81 08", ""},
      {"bu97941fv", {3.6, 3.3}, "spi 81 08", "supply"},
      {"bu9795aguw", {5, 2}, "spi c8; spi c0", "off-voltage"},
      {"bu9795aguw", {5, 2}, "spi c8", ""},
      {"bu9795aguw", {5, 2}, "spi c8; power off", ""},
      {"bu9795aguw", {5, 1.25}, "spi c8; spi c0", ""},
      {"bu9796afs", {5, 2}, "i2c 7c c8 c0", ""},
      {"bu9796afs", {}, "i2c 7c c8", "", "gdc04212"},
      {"bu9796afs", {2.7}, "i2c 7c c8", "", "gdc04212"},
      {"bu9796afs", {2.69}, "i2c 7c c8", "glass-voltage", "gdc04212"},
      {"bu9796afs", {5}, "i2c 7c c8", "glass-voltage", "gdc04212"},
      {"bu9796afs", {5, 2}, "i2c 7c c8", "", "gdc04212"},
      {"bu9796afs", {}, "oscin 15360Hz; i2c 7c e9 c8", ""},
      {"bu9796afs", {}, "oscin 15300Hz; i2c 7c e9 c8", "flicker"},
      {"bu9796afs", {}, "oscin 22kHz; i2c 7c e9 b8 c8", "flicker"},
      {"bu9796afs",
       {},
       "i2c 7c c8; wait 20ms; i2c 7c c0; wait 1s; i2c 7c c8 c0; wait 1s; i2c 7c c8",
       ""},
      {"bu9796afs", {}, "oscin 32768Hz; i2c 7c c8", "oscin-not-low"},
      {"bu9795aguw", {}, "pins oscin=1; spi c8", "oscin-not-low"},
      {"bu9796afs", {}, "oscin 32768Hz; wait 1s; i2c 7c e9 c8", ""},
      {"bu9796afs",
       {},
       "i2c 7c c8; oscin 32768Hz; wait 1ms; i2c 7c e9; wait 50ms; i2c 7c e8; oscin off",
       ""},
      {"bu97941fv", {}, "pins oscin=1; spi 81 08", ""},
  };
  for (const Row& row : rows) {
    CAPTURE(row.part, row.script);
    GoldenRun run(row.part, row.glass, row.supply);
    std::string foreseen;
    for (const Warning& warning :
         run.play(initialization(row.part) + row.script).session.warnings())
      foreseen += warning.code;
    CHECK(foreseen == row.codes);
    CHECK(run.finish().codes() == row.codes);
  }
}

}  // namespace
}  // namespace segdrv::test
