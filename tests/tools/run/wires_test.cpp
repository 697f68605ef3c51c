// What a capture of levels shows beyond its bytes.
#include "tests/support/scratch_folder.hpp"
#include "tests/tools/run/captured.hpp"

namespace segdrv::test {
namespace {

constexpr int kScl = 0;
constexpr int kSda = 1;
constexpr int kSecondLong = 1'000'000;

Waveform& hold_low(Waveform& bus, std::initializer_list<int> channels, int microseconds) {
  for (const int channel : channels) bus.set(channel, false);
  bus.pause(microseconds);
  for (const int channel : channels) bus.set(channel, true);
  return bus.pause(1000);
}

/// A START and the bytes, each acknowledged. SCL is left low.
Waveform& begin(Waveform& bus, const Bytes& bytes) {
  bus.set(kSda, false).pause(5).set(kScl, false);
  for (const std::uint8_t byte : bytes) {
    for (int bit = 8; bit >= 0; --bit) {
      bus.pause(2)
          .set(kSda, (byte << 1 >> bit & 1) != 0)
          .pause(3)
          .set(kScl, true)
          .pause(5)
          .set(kScl, false);
    }
  }
  return bus.pause(5);
}

Waveform& stop(Waveform& bus) { return bus.set(kScl, true).pause(5).set(kSda, true).pause(100); }

TEST_CASE("a line that is held low is named, with its time and the last device") {
  Waveform bus = lit_clock();
  SECTION("the clock, within a transfer") {
    const Played played = play(stop(begin(bus, {0x90}).pause(5 * kSecondLong)));
    CHECK(played.codes == "bus-stuck");
    CHECK_THAT(played.text,
               ContainsSubstring("SCL is held low for 5 s") && ContainsSubstring("was 48h"));
  }
  SECTION("either, on an idle bus") {
    const int line = GENERATE(kScl, kSda);
    const Played played = play(hold_low(bus, {line}, kSecondLong).i2c(kClock));
    CHECK(played.codes == "bus-stuck");
    CHECK_THAT(played.text, ContainsSubstring(bus.names[line] + " is held low for 1 s"));
  }
  SECTION("the data, while the host keeps trying") {
    begin(bus, {0x90});
    for (int pulse = 0; pulse < 20; ++pulse)
      bus.set(kScl, true).pause(20'000).set(kScl, false).pause(5);
    CHECK(play(stop(bus)).codes == "bus-stuck");
  }
}

TEST_CASE("a stuck line explains the dark glass, in the place of advice about the bytes") {
  Waveform bus = idle_bus();
  const Played played = play(begin(bus, {0x90}).set(kScl, true).pause(50'000).set(5, true));
  CHECK(played.codes == "bus-stuck never-addressed");
  CHECK_THAT(played.text, !ContainsSubstring("times)"));
  CHECK_THAT(played.text, ContainsSubstring("The glass is dark: SDA has been low since") &&
                              !ContainsSubstring("Send to") && !ContainsSubstring("2 times"));
}

TEST_CASE("a line that is low from the first sample is named too") {
  const Played played = play("Time [s],SCL,SDA\n0,1,0\n2,1,0\n");
  CHECK_THAT(played.codes, ContainsSubstring("bus-stuck"));
  CHECK_THAT(played.text, ContainsSubstring("The glass is dark: SDA is low for all"));
}

TEST_CASE("two lines that are never high are named, unless the supply is off") {
  const Played played = play("Time [s],SCL,SDA\n0,0,0\n2,0,0\n");
  CHECK_THAT(played.codes, ContainsSubstring("bus-stuck"));
  CHECK_THAT(played.text, ContainsSubstring("The glass is dark: SCL and SDA are low for all"));
  CHECK(play("Time [s],SCL,SDA,VDD\n0,0,0,0\n2,0,0,0\n").codes.empty());
}

TEST_CASE("a clock that sticks after the very first START is named") {
  Waveform bus = idle_bus();
  bus.set(kSda, false).pause(5).set(kScl, false).pause(kSecondLong);
  CHECK(play(lit_clock(stop(begin(bus, {GENERATE(as<std::uint8_t>{}, 0x40, 0x90)})))).codes ==
        "bus-stuck");
}

TEST_CASE("a capture that ends while the host tries to free the data line names it") {
  Waveform bus = lit_clock();
  begin(bus, {0x91});
  for (int pulse = 0; pulse < 9; ++pulse) bus.set(kScl, true).pause(3000).set(kScl, false).pause(5);
  CHECK(play(bus.set(kScl, true)).codes == "bus-stuck");
}

TEST_CASE("what only looks like a stuck line draws nothing") {
  Waveform bus = lit_clock();
  SECTION("a sensor stretches the clock") { stop(begin(bus, {0x80, 0xe3}).pause(150'000)); }
  SECTION("a long run of zeros") {
    Bytes zeros(3000);
    zeros[0] = 0x78;
    stop(begin(bus, zeros));
  }
  SECTION("both lines are low before the host sets them up") {
    bus = idle_bus();
    bus = lit_clock(hold_low(bus, {kScl, kSda}, kSecondLong));
  }
  CHECK(play(bus).codes.empty());
}

TEST_CASE("a script's lines can stick too") {
  const std::string start = "i2c 7c ea\n";
  CHECK(play(start + "pins scl=0\nwait 1s\npins scl=1\n").codes == "bus-stuck");
  CHECK(play(start + "power off\npins scl=0 sda=0\nwait 1s\npins scl=1 sda=1\npower on\n")
            .codes.empty());
  CHECK(play("speed 1Hz\n" + start + start).codes.empty());

  // The host stops after a read address, while the part sends its first zero.
  const Played played = play(start + "i2c 7d\n", {}, "bu9797fuv");
  CHECK_THAT(played.codes, ContainsSubstring("bus-stuck"));
  CHECK_THAT(played.text, ContainsSubstring("A STOP could not be made"));
}

TEST_CASE("two lines that stay low are a probable cut of the supply") {
  Waveform bus = lit_clock();
  for (int bounces = GENERATE(0, 3); bounces > 0; --bounces) hold_low(bus, {kScl}, 3);
  if (GENERATE(false, true)) bus.set(GENERATE(kScl, kSda), false).pause(300);
  hold_low(bus, {kScl, kSda}, 2 * kSecondLong);
  const bool starts_again = GENERATE(false, true);
  const Played played = play(starts_again ? lit_clock(bus) : bus.i2c(kClock));
  CHECK(played.codes == "supply-cut");
  CHECK((played.text.find("probably dark") == std::string::npos) == starts_again);
  CHECK_THAT(played.text, !ContainsSubstring("Sample faster"));
}

Waveform with_supply(const std::string& name) {
  Waveform bus = idle_bus();
  bus.names.push_back(name);
  return bus;
}

TEST_CASE("a channel that carries the supply is obeyed") {
  const auto [name, map] = GENERATE(table<std::string, std::string>(
      {{"VDD", "scl=SCL"}, {"lcd_vcc", "scl=SCL"}, {"3V3", "scl=SCL"}, {"D7", "vdd=D7"}}));
  Waveform bus = lit_clock(with_supply(name));
  hold_low(bus, {2}, 200'000).i2c(kClock);
  const Played played = play(bus, {"--map", map});
  CHECK(played.codes == "never-on supply-cut");
  CHECK_THAT(played.text,
             ContainsSubstring("The glass is dark") && ContainsSubstring("off for 200 ms"));
}

TEST_CASE("a channel that may not be the supply is left alone") {
  const auto [name, map] = GENERATE(table<std::string, std::string>(
      {{"VDD_EN", "scl=SCL"}, {"POWER", "scl=SCL"}, {"VDD", "vdd=none"}}));
  const Played played = play(lit_clock(with_supply(name).set(2, false)), {"--map", map});
  CHECK(played.codes.empty());
  CHECK_THAT(played.text, ContainsSubstring(kShowsClock));
}

TEST_CASE("a capture may begin before the supply comes on") {
  Waveform bus{.names = {"SCL", "SDA", "VDD"}, .step = 3, .changes = {{0, 0}}};
  bus.pause(5000).set(kScl, true).pause(5).set(2, true).pause(5).set(kSda, true);
  const int wait = GENERATE(20, 1000);
  CHECK(play(lit_clock(bus.pause(wait))).codes == (wait < 100 ? "too-early" : ""));
}

TEST_CASE("a bus with a select may lose its supply too") {
  Waveform bus{.names = {"SCK", "MOSI", "CS", GENERATE("VDD", "spare")}, .changes = {{0, 15}}};
  const auto start = [&] { bus.pause(1000).spi({0xea}).spi(Bytes(10)).spi({0xc8}); };
  start();
  hold_low(bus, {0, 1, 2, 3}, kSecondLong);
  start();
  CHECK(play(bus, {}, "bu9795akv").codes == "supply-cut");
}

TEST_CASE("what the captured part refused did not happen") {
  const std::string refusal = GENERATE("NN", "NA", "AN");
  const Played played = play(idle_bus().i2c(kClear).i2c(kOn, refusal).i2c(kClock));
  CHECK(played.codes == "capture-differs never-on");
  CHECK_THAT(played.text,
             ContainsSubstring("The glass is dark: The captured part refused 1 write") &&
                 !ContainsSubstring("Send MODESET"));
}

TEST_CASE("a warning that a refusal explains gets no cure for the bytes") {
  const Played played = play(idle_bus().i2c(kClear, "N").i2c(kOn).i2c({0x7c, 0x00, 0x06}));
  CHECK(played.codes == "capture-differs no-reset unwritten-ram");
  CHECK_THAT(played.text, ContainsSubstring("reset alone. The captured part refused 1 write") &&
                              !ContainsSubstring("Send ICSET") && !ContainsSubstring("Write it") &&
                              !ContainsSubstring("--before"));
}

TEST_CASE("the bytes around a refused one are taken, and a written script agrees") {
  const Waveform bus = idle_bus()
                           .i2c({0x7c}, "N")
                           .i2c(kClear)
                           .i2c(kOn)
                           .i2c({0x7c, 0x00, 0x06, 0xff, 0x7d, 0x4f, 0xc6}, "AAAN");
  const ScratchFolder folder;
  const std::string script = folder.path("written.seg");
  const Played played = play(bus, {"--write-script", script});
  CHECK(played.codes == "capture-differs");
  CHECK_THAT(played.text, ContainsSubstring(kShowsClock));
  CHECK(run_segdrv({"run", script, "--strict"}).status == 0);
}

TEST_CASE("a part that never answers still shows what it would have") {
  const std::string none(kClear.size(), 'N');
  CHECK_THAT(play(idle_bus().i2c(kClear, none).i2c(kOn, none).i2c(kClock, none)).text,
             ContainsSubstring(kShowsClock));
}

TEST_CASE("an I2C switch is told from a sensor at its address") {
  using Writes = std::vector<Bytes>;
  const auto [before, between, codes] = GENERATE(table<Writes, Writes, std::string>({
      {{{0xe0, 0x01}}, {{0xe0, 0x02}}, "bus-switch"},
      {{{0xee, 0x04}}, {{0xee, 0x05}}, "bus-switch"},                    // A multiplexer.
      {{{0xe0, 1}, {0xe2, 0}}, {{0xe0, 0}, {0xe2, 1}}, "bus-switch"},    // Two switches.
      {{{0xe0, 0x01}}, {{0xe0, 0x02}, {0x90, 0x00}, {0xe0, 0x01}}, ""},  // One display.
      {{{0xe0, 0x00}}, {{0xe0, 0x02}}, ""},                              // In front of it.
      {{{0xe0, 0x35, 0x17}, {0xe0, 0x01}}, {{0xe0, 0x02}}, ""},          // Longer commands.
      {{{0xec, 0x08}, {0xed, 0x55}}, {{0xec, 0x04}}, ""},                // Registers.
      {{{0xe0, 0x21}}, {{0xe0, 0x81}}, ""},                              // An LED driver.
      {{{0xe0, 0x21}}, {{0xe0, 0x80}}, ""},
      {{{0xee, 0x40}}, {{0xee, 0x50}}, ""},                              // A barometer.
      {{{0xe8, 0x01}, {0xe9, 0x41}}, {{0xe8, 0x04}, {0xe9, 0xfc}}, ""},  // A port expander.
      {{{0xe0, 0x04, 0x01}}, {{0xe0, 0x04, 0x02}}, "bus-switch"},        // As to a register.
      {{{0xe0, 0x81}, {0xe0, 0x01}}, {{0xe0, 0x80}}, "bus-switch"},
      {{{0xe0, 0x11}, {0xe1, 0x11}}, {{0xe0, 0x12}}, "bus-switch"},  // It reads back.
  }));
  Waveform bus = idle_bus();
  for (const Bytes& bytes : before) bus.i2c(bytes);
  bus = lit_clock(bus);
  for (const Bytes& bytes : between) bus.i2c(bytes);
  CHECK(play(bus.i2c(kClock)).codes == codes);
}

}  // namespace
}  // namespace segdrv::test
