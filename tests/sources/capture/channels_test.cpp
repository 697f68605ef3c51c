#include "tests/sources/capture/replay.hpp"
#include "tests/sources/capture/writers.hpp"
#include "tests/support/catch.hpp"

namespace segdrv::test {
namespace {

using Names = std::vector<std::string>;

Waveform i2c_bus() { return Waveform().i2c({0x7c, 0xea}).i2c({0x7c, 0xc8}); }
Waveform spi_bus() { return Waveform().spi({0xea, 0x35}).spi({0xc8}); }

std::string wired(const Waveform& wave, const std::vector<int>& sources, const Names& names) {
  return logic2_csv_of(wave.rewired(sources, names));
}

TEST_CASE("I2C channels are found by their usual names") {
  const Names names = GENERATE(Names{"sda", "scl", "x"}, Names{"I2C1_SDA", "I2C1_SCL", "CLK"},
                               Names{"Sda (D3)", "SCL2", "sda_oe"}, Names{"SDA", "SCL", "SDA old"});
  CHECK_THAT(replay(wired(i2c_bus(), {1, 0, 2}, names)).notes,
             ContainsSubstring("Channels: SCL is '" + names[1] + "', SDA is '" + names[0] + "'."));
}

TEST_CASE("3-wire channels are found by their usual names") {
  const Names names =
      GENERATE(Names{"CS#", "MOSI", "CLK", "MISO", "x"}, Names{"csb", "sd", "scl", "x", "y"},
               Names{"LCD_CS", "SDA", "SCL", "x", "y"}, Names{"/SS", "DIN", "SCK", "clk", "y"},
               Names{"nCS", "MOSI", "CLK", "SCL", "SDA"});
  const Replay result = replay(wired(spi_bus(), {2, 1, 0, 9, 9}, names), kThreeWirePart);
  CHECK(result.transfers == "ea 35; c8");
  CHECK_THAT(result.notes, ContainsSubstring("Channels: SCL is '" + names[2]));
}

TEST_CASE("OSCIN and INHb are replayed if captured, and otherwise kept") {
  Waveform wave = spi_bus();
  wave.set(1, true).set(3, true).pause(5);
  const Pins before = Pins().with(Pin::Inhibit, false);
  const auto last_pins = [&](const Names& names, const std::string& map) {
    return replay(wired(wave, {0, 1, 2, 3}, names), kThreeWirePart, map, 0, before)
        .drives.back()
        .second;
  };
  CHECK(last_pins({"SCL", "SD", "CSB", "OscIn"}, "") == before.with(Pin::Oscillator, true));
  CHECK(last_pins({"SCL", "SD", "CSB", "INHb"}, "") == Pins());
  CHECK(last_pins({"SCL", "SD", "CSB", "x"}, "inhb=x") == Pins());
  CHECK(last_pins({"SCL", "SD", "CSB", "x"}, "") == before);
}

TEST_CASE("a map takes names and numbers, and wins over the names") {
  const auto [names, map] = GENERATE(table<Names, std::string>({
      {{"SCL", "SDA", "x"}, "scl=SDA,sda=SCL"},
      {{"a", "b", "c"}, " SCL = 1 , sda = 0 "},
      {{"Channel 4", "Channel 7", "x"}, "scl=channel 7,sda=Channel_4"},
      {{"D2", "D0", "D1"}, "scl=0,sda=2"},
      {{"1", "2", "0"}, "scl=2,sda=1"},
  }));
  CHECK(replay(wired(i2c_bus(), {1, 0, 2}, names), kI2cPart, map).transfers == "7c ea; 7c c8");
}

TEST_CASE("a bad --map says what is wrong") {
  const auto [map, cause] = GENERATE(table<std::string, std::string>({
      {"scl", "expected PIN=CHANNEL"},
      {"clock=a", "found 'clock=a'"},
      {"scl=z", "no channel is called 'z'\nThe channels are: 'a', 'b', 'b'"},
      {"scl=3", "no channel is called '3'"},
      {"scl=b", "more than one channel is called 'b'"},
      {"scl=a,scl=1", "scl is given twice"},
      {"scl=a,sda=0", "'a' is given to two pins"},
      {"csb=a", "bu9797fuv has no CSB pin"},
  }));
  CHECK_THROWS_WITH(replay(wired(i2c_bus(), {0, 1, 2}, {"a", "b", "b"}), kI2cPart, map),
                    ContainsSubstring(cause));
}

TEST_CASE("unnamed channels are worked out from the signals") {
  Waveform i2c = i2c_bus();
  for (int edge = 0; edge < 500; ++edge) i2c.set(3, edge % 2 == 0).pause(1);
  Replay result = replay(wired(i2c, {3, 2, 1, 9, 0}, {"D0", "D1", "D2", "D3", "D4"}));
  CHECK(result.transfers == "7c ea; 7c c8");
  CHECK_THAT(result.notes, ContainsSubstring("from the signals: SCL is 'D4', SDA is 'D2'."));

  result = replay(wired(spi_bus(), {1, 9, 2, 0}, {"D0", "D1", "D2", "D3"}), kThreeWirePart);
  CHECK(result.transfers == "ea 35; c8");
  CHECK_THAT(result.notes, ContainsSubstring("SCL is 'D3', SD is 'D0', CSB is 'D2'."));
}

TEST_CASE("SDA just ahead of SCL's fall does not hide a bus") {
  Waveform wave{.names{"a", "b"}, .rate_hz = 24'000'000};
  wave.set(1, false).pause(30);
  for (const char bit : std::string("0111110001100100000")) {
    wave.set(1, wave.changes.size() > 2 && bit == '1').pause(1).set(0, false).pause(30);
    wave.set(0, true).pause(30);
  }
  CHECK(replay(logic2_csv_of(wave.set(1, true))).transfers == "7c c8");
}

TEST_CASE("channels in doubt are refused, with the --map to pass") {
  const std::string twice = wired(i2c_bus(), {0, 1, 1}, {"Channel 0", "Channel 1", "it's"});
  CHECK_THROWS_WITH(replay(twice),
                    "f: cannot tell which channel is SCL or SDA: the signals have several fits to "
                    "the I2C bus of bu9797fuv; pass --map scl=channel0,sda=channel1 or "
                    "--map scl=channel0,sda=its\n"
                    "The channels are: 'Channel 0', 'Channel 1', 'it's'");
  CHECK(replay(twice, kI2cPart, "scl=channel0,sda=its").transfers == "7c ea; 7c c8");
  CHECK(replay(twice, kI2cPart, "sda=1").transfers == "7c ea; 7c c8");

  CHECK_THROWS_WITH(replay(wired(spi_bus(), {0, 1, 2}, {"CLK", "MOSI", "CS"})),
                    ContainsSubstring("do not fit the I2C bus of bu9797fuv; check --chip"));
  CHECK_THROWS_WITH(replay(logic2_csv_of(i2c_bus()), kThreeWirePart),
                    ContainsSubstring("pass --map scl=SCL,sda=SDA,csb=CHANNEL"));
}

TEST_CASE("swapped and still lines are pointed out") {
  CHECK_THAT(replay(wired(i2c_bus(), {1, 0}, {"SCL", "SDA"}), kI2cPart, "scl=SCL,sda=SDA").notes,
             ContainsSubstring("swapped"));
  CHECK_THAT(replay(wired(i2c_bus(), {2, 1}, {"SCL", "SDA"})).notes,
             ContainsSubstring("SCL never changes"));
}

/// A software reset, display on, and data.
Waveform start_up_bus() { return Waveform().spi({0xea, 0xc8}).spi({0x00, 0x06, 0x7d}); }
constexpr const char* kStartUpBytes = "ea c8; 00 06 7d";

/// With a channel 3 that follows `level(sample)`.
Waveform with_channel(const Waveform& wave, const std::function<bool(std::int64_t)>& level) {
  Waveform result = wave;
  result.changes.clear();
  std::int64_t sample = 0;
  for (const char levels : samples_of(wave)) {
    result.changes.push_back({sample, (levels & 7U) | (level(sample) ? 8U : 0U)});
    ++sample;
  }
  return result;
}

TEST_CASE("names that the signals do not bear out are overruled, with a note") {
  const Replay swapped = replay(wired(i2c_bus(), {1, 0}, {"SCL", "SDA"}));
  CHECK(swapped.transfers == "7c ea; 7c c8");
  CHECK_THAT(swapped.notes, ContainsSubstring("do not bear out 'SCL' as SCL and 'SDA' as SDA"));

  // Channel 3 is a system clock, which also makes whole bytes in each window, and 9 is idle.
  Waveform wave{.step = 16};
  wave = with_channel(wave.spi({0xea, 0xc8}).spi({0x00, 0x06, 0x7d}),
                      [](std::int64_t sample) { return sample % 2 == 1; });
  const auto [sources, names] = GENERATE(table<std::vector<int>, Names>({
      {{0, 1, 2, 9}, {"SCK", "SDO", "CS", "SDI"}},
      {{0, 1, 2, 9}, {"D0", "D1", "D2", "MOSI"}},
      {{1, 0, 2}, {"SCK", "MOSI", "CS"}},
      {{0, 2, 1}, {"SCK", "MOSI", "CS"}},
      {{0, 1, 2, 9}, {"SCK", "MOSI", "D2", "CS"}},
      {{0, 1, 2, 3}, {"D0", "MOSI", "CS", "clk"}},
  }));
  CAPTURE(names);
  const Replay result = replay(wired(wave, sources, names), kThreeWirePart);
  CHECK(result.transfers == kStartUpBytes);
  CHECK_THAT(result.notes, ContainsSubstring("The names are overruled"));
  CHECK(
      replay(wired(wave, {3, 0, 2, 1}, {"clk", "spi_clk", "spi_cs_n", "spi_mosi"}), kThreeWirePart)
          .transfers == kStartUpBytes);
}

TEST_CASE("a broken bus keeps its names, though another device's bus fits") {
  const Replay i2c =
      replay(wired(Waveform().i2c({0xe0, 0x35}), {2, 2, 0, 1}, {"SCL", "SDA", "D2", "D3"}));
  CHECK(i2c.transfers.empty());
  CHECK_THAT(i2c.notes, ContainsSubstring("If the names are wrong, pass --map scl=D2,sda=D3."));

  const Replay no_data = replay(
      wired(Waveform().spi({0x12, 0x34}).spi({0x56}), {0, 9, 2, 1}, {"SCK", "MOSI", "CS", "MISO"}),
      kThreeWirePart);
  CHECK(no_data.transfers == "00 00; 00");
  CHECK_THAT(no_data.notes, ContainsSubstring("The data line never changes"));
}

TEST_CASE("a map is obeyed, whatever the signals say") {
  CHECK(replay(wired(start_up_bus(), {0, 1, 2, 9}, {"SCK", "SDO", "CS", "SDI"}), kThreeWirePart,
               "sd=SDI")
            .transfers == "00 00; 00 00 00");
}

TEST_CASE("of two data lines, the one that starts the part is taken") {
  const Waveform wave =
      with_channel(start_up_bus(), [](std::int64_t at) { return at / 30 % 2 == 0; });
  const Replay result = replay(wired(wave, {3, 0, 1, 2}, {"a", "b", "c", "d"}), kThreeWirePart);
  CHECK(result.transfers == kStartUpBytes);
  CHECK_THAT(result.notes, ContainsSubstring("others fit too: --map scl=b,sda=a,csb=d."));
}

TEST_CASE("a named data line that moves, but does not start the part, is questioned") {
  const Waveform wave =
      with_channel(start_up_bus(), [](std::int64_t at) { return at / 30 % 2 == 0; });
  const auto named = [&](const Names& names) {
    return replay(wired(wave, {0, 1, 2, 3}, names), kThreeWirePart);
  };
  CHECK(named({"SCK", "SDO", "CS", "SDI"}).transfers == kStartUpBytes);
  CHECK(named({"SCK", "MISO", "CS", "MOSI"}).transfers == kStartUpBytes);

  const Replay kept = named({"sck", "mosi_next", "cs", "mosi"});
  CHECK(kept.transfers != kStartUpBytes);
  CHECK_THAT(kept.notes, ContainsSubstring("pass --map scl=sck,sda=mosi_next,csb=cs."));
  CHECK_THAT(named({"SCK", "MOSI", "CS", "MISO"}).notes, !ContainsSubstring("--map"));
}

TEST_CASE("a stray pulse in each window does not make the data line the select") {
  Waveform wave;
  for (int window = 0; window < 3; ++window) {
    wave.set(2, false).pause(2).set(0, false).pause(2).set(0, true).spi({0xff, 0x00, 0x00, 0xff});
  }
  CHECK_THAT(replay(wired(wave, {0, 1, 2}, {"a", "b", "c"}), kThreeWirePart).notes,
             ContainsSubstring("SCL is 'a', SD is 'b', CSB is 'c'."));
}

TEST_CASE("a suggested map works where names repeat, or are numbers") {
  const std::string file = wired(i2c_bus(), {0, 1, 1, 2}, {"a", "a", "b", "0"});
  CHECK_THROWS_WITH(replay(file), ContainsSubstring("--map scl=@0,sda=@1 or --map scl=@0,sda=b"));
  CHECK(replay(file, kI2cPart, "scl=@0,sda=@1").transfers == "7c ea; 7c c8");
}

TEST_CASE("a dead bus is replayed, with or without names") {
  const Waveform wave{.names = GENERATE(Names{"SCL", "SDA"}, Names{"D0", "D1"}),
                      .samples = 34 << 20};
  const Replay result = replay(session_of(wave));
  CHECK(result.drives.empty());
  CHECK(result.end >= wave.samples * kMicrosecond);
  CHECK_THAT(result.notes, ContainsSubstring("SCL never changes"));
}

TEST_CASE("a line with one stray edge is not suggested as data") {
  Waveform wave;
  for (int window = 0; window < 20; ++window) wave.spi({0x55});
  wave = with_channel(wave, [](std::int64_t sample) { return sample > 40; });
  CHECK_THAT(replay(wired(wave, {0, 3, 1, 2}, {"a", "b", "c", "d"}), kThreeWirePart).notes,
             ContainsSubstring("SCL is 'a', SD is 'c', CSB is 'd'."));
}

TEST_CASE("a bus beyond the channels that are tried needs --map, and the limit is named") {
  std::string file = "Time [s]";
  for (int channel = 0; channel < 65; ++channel) file += ",D" + std::to_string(channel);
  const Waveform bus = i2c_bus();
  for (const auto& [sample, levels] : bus.changes) {
    file += "\n" + std::to_string(bus.seconds(sample));
    for (int spare = 0; spare < 63; ++spare) file += ",0";
    file += "," + std::to_string(levels & 1) + "," + std::to_string(levels >> 1 & 1);
  }
  CHECK_THROWS_WITH(replay(file), ContainsSubstring("limit of 64"));
  CHECK(replay(file, kI2cPart, "scl=63,sda=64").transfers == "7c ea; 7c c8");
}

}  // namespace
}  // namespace segdrv::test
