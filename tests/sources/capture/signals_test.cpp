// Captures that start late, are sampled coarsely, or have lost digits.
#include <fmt/core.h>

#include "tests/sources/capture/replay.hpp"
#include "tests/sources/capture/writers.hpp"
#include "tests/support/catch.hpp"

namespace segdrv::test {
namespace {

Waveform three_wire() { return {.names{"SCL", "SD", "CSB"}}; }

TEST_CASE("a clean capture draws no note but the channels") {
  CHECK(replay(session_of(Waveform().pause(200).i2c({0x7c, 0xea}))).info.notes.size() == 1);
  CHECK(replay(session_of(three_wire().pause(200).spi({0xea})), kThreeWirePart).info.notes.size() ==
        1);
}

TEST_CASE("an I2C capture may start at any sample of a transfer") {
  // Read from the wrong bit, these bytes hold the part's address.
  Waveform wave = Waveform().i2c({0x3e, 0x1f, 0x0f, 0x87, 0xc0});
  const std::int64_t last_fall = wave.samples - 7 * wave.step;
  wave.i2c({0x7c, 0xc8});
  for (std::int64_t sample = Waveform().samples; sample < last_fall; ++sample) {
    CAPTURE(sample);
    const Replay result = replay(logic2_csv_of(wave.from(sample)));
    // Only a START and an acknowledge have SCL high, SDA low, and whole bytes to come.
    const std::int64_t step = (sample - Waveform().samples) / wave.step;
    if (step % 27 == 0 && step / 27 < 5 && result.transfers != "7c c8") {
      CHECK_THAT(result.notes, ContainsSubstring("as if a START had triggered it"));
      continue;
    }
    CHECK(result.transfers == "7c c8");
    CHECK_THAT(result.notes, ContainsSubstring("starts in mid-transfer"));
  }
}

TEST_CASE("a 3-wire window under way is replayed only if the capture began with it") {
  const Waveform wave = three_wire().spi({0x00, 0xea}).spi({0xc8});
  const std::int64_t selected = Waveform().samples;
  const Replay triggered = replay(logic2_csv_of(wave.from(selected)), kThreeWirePart);
  CHECK(triggered.transfers == "00 ea; c8");
  CHECK_THAT(triggered.notes, ContainsSubstring("CSB is low from the start"));

  for (int step = 4; step < 4 + 3 * 15; ++step) {
    CAPTURE(step);
    const Replay late =
        replay(logic2_csv_of(wave.from(selected + step * wave.step)), kThreeWirePart);
    CHECK(late.transfers == "c8");
    CHECK_THAT(late.notes, ContainsSubstring("starts in mid-transfer"));
  }
}

TEST_CASE("a capture that stops inside a transfer says so") {
  const std::string csv = logic2_csv_of(Waveform().i2c({0x7c, 0xea}));
  CHECK_THAT(replay(csv.substr(0, csv.rfind('\n', csv.size() / 2) + 1)).notes,
             ContainsSubstring("ends in mid-transfer"));
}

TEST_CASE("a window that opens as the capture ends is left out") {
  CHECK(replay(session_of(three_wire().spi({0xc8}).set(2, false).pause(3)), kThreeWirePart)
            .starts.size() == 1);
}

TEST_CASE("times move only to follow the start, or to drop a long wait") {
  const auto [offset, start, first_edge] = GENERATE(table<double, Time, Time>({
      {1.5, kReady, 1'500'020 * kMicrosecond},
      {-0.00005, kReady, 110 * kMicrosecond},
      {-3.0, kSecond, 1'000'010 * kMicrosecond},
      {3600.0, 0, 10 * kMicrosecond},
  }));
  const auto time = [offset = offset](double s) { return fmt::format("{:.9f}", s + offset); };
  const Replay result =
      replay(csv_of(Waveform().i2c({0x7c}), "Time [s],SCL,SDA", time), kI2cPart, "", start);
  CHECK(result.transfers == "7c");
  CHECK(result.drives.at(0).first == first_edge);
  CHECK((result.notes.find("Times are the file's") == std::string::npos) == (offset == 1.5));
}

TEST_CASE("the sample period is estimated from the edges") {
  const std::int64_t rate =
      GENERATE(200'000, 1'000'000, 3'000'000, 16'000'000, 24'000'000, 100'000'000, 500'000'000);
  Waveform wave{.rate_hz = rate};
  for (const int step : {31, 30, 47}) {
    wave.step = step;
    wave.i2c({0x7c, 0xea});
  }
  CHECK(static_cast<double>(replay(logic2_csv_of(wave)).info.sample_period) ==
        Approx(1e12 / static_cast<double>(rate)).epsilon(0.001));
}

TEST_CASE("rows whose times were rounded together keep their order") {
  const char* format = GENERATE("{:.5f}", "{:.2f}");
  const auto time = [&](double seconds) { return fmt::format(fmt::runtime(format), seconds); };
  const Replay i2c = replay(csv_of(Waveform().i2c({0x7c, 0xea}), "Time [s],SCL,SDA", time));
  CHECK(i2c.transfers == "7c ea");
  CHECK_FALSE(i2c.info.real_timing);
  CHECK_THAT(i2c.notes, ContainsSubstring("Rounded times"));

  const std::string spi = csv_of(three_wire().spi({0xea}).spi({0xc8}), "Time [s],SCL,SD,CSB", time);
  CHECK(replay(spi, kThreeWirePart).transfers == "ea; c8");
}

TEST_CASE("two rows at one time are one sample where that reads the same") {
  CHECK(replay("Time [s],SCL,SDA\n0,1,1\n1,0,1\n1,0,0\n2,0,1\n2,1,1\n").info.real_timing);
}

TEST_CASE("coarse sampling is read by the same-sample rule, and pointed out") {
  Waveform wave;
  wave.set(1, false).pause(1);
  bool early = false;  // SDA changes with SCL's fall and with its rise, by turns.
  for (const char bit : std::string("0111110001110101000")) {
    wave.set(0, false);
    if ((early = !early)) wave.set(1, bit == '1');
    wave.pause(1).set(0, true).set(1, bit == '1').pause(1);
  }
  wave.set(1, true).pause(5).set(0, false).set(1, false).pause(1);
  const Replay result = replay(session_of(wave));
  CHECK(result.transfers == "7c ea");
  CHECK_THAT(result.notes, ContainsSubstring("sampling is coarse"));
  CHECK_THAT(result.notes, ContainsSubstring("leave a free bus in the same sample 1 time"));
}

TEST_CASE("a byte's last clock counts in the sample where CSB rises") {
  Waveform wave = three_wire().spi({0xc9});
  wave.changes.erase(wave.changes.end() - 2);
  CHECK(replay(session_of(wave), kThreeWirePart).transfers == "c9");
}

TEST_CASE("the START that triggered the analyser is replayed") {
  Waveform wave{.names = GENERATE(std::vector<std::string>{"SCL", "SDA"},
                                  std::vector<std::string>{"a", "b"})};
  const std::int64_t start = wave.samples;
  const Replay alone = replay(logic2_csv_of(wave.i2c({0x7c, 0xea}).from(start)));
  CHECK(alone.transfers == "7c ea");
  CHECK_THAT(alone.notes, ContainsSubstring("as if a START had triggered it"));
  CHECK(replay(session_of(wave.i2c({0x7c, 0xc8}).from(start))).transfers == "7c ea; 7c c8");
}

}  // namespace
}  // namespace segdrv::test
