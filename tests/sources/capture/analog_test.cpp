// Oscilloscopes' tables of volts.
#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "tests/sources/capture/replay.hpp"
#include "tests/sources/capture/writers.hpp"
#include "tests/support/catch.hpp"

namespace segdrv::test {
namespace {

Waveform slow_bus() { return Waveform{.step = 12}.pause(200).i2c({0x7c, 0xea}).i2c({0x7c, 0xc8}); }

/// `row` gets the sample's number, its time in seconds, and the volts of SCL and SDA. The edges are
/// slow, and the noise takes each across the middle more than once.
std::string scope_csv(const std::string& heading, const char* row, double high = 3.3) {
  std::string text = heading + "\n";
  std::array<double, 2> lines{1, 1};
  int sample = 0;
  for (const char levels : samples_of(slow_bus())) {
    const double noise = sample % 2 == 0 ? 0.09 : -0.09;
    for (int line = 0; line < 2; ++line) {
      lines[line] =
          std::clamp(lines[line] + ((levels >> line & 1) != 0 ? 0.125 : -0.125), 0.0, 1.0);
    }
    text += fmt::format(fmt::runtime(row), sample, sample * 1e-6, high * (lines[0] + noise),
                        high * (lines[1] - noise)) +
            "\n";
    ++sample;
  }
  return text;
}

constexpr const char* kTimed = "{1:.6e},{2:.3f},{3:.3f}";

TEST_CASE("each maker's table of volts gives the same edges") {
  const Replay first = replay(scope_csv("Time [s],Channel 0,Channel 1", kTimed));
  CHECK(first.transfers == "7c ea; 7c c8");
  CHECK(first.info.sample_period == kMicrosecond);
  const std::vector<std::pair<std::string, const char*>> layouts{
      {"Model,MDO3024\n\nHorizontal Units,s,\nSample Interval,1e-06,\nRecord Length,900,\n"
       "Vertical Units,V,V\nVertical Scale,2,2\n,,\nLabel,,\nTIME,CH1,CH2",
       kTimed},
      {"Record Length,900,,-1e-06,3.3,,Record Length,900,,-1e-06,3.3",
       ",,,{1:e},{2:.2f},,,,,{1:e},{3:.2f}"},
      {"x-axis,1,2\nsecond,Volt,Volt\n-1.0E-06,,", "{1:+E},{2:+E},{3:+E}"},
      {"Record Length,Analog:900\nSource,CH1,CH2\nSecond,Volt,Volt", kTimed},
      {"Record Length,Analog:900\nSource,CH1,CH2\nModel Number,SDS\nSecond,Value,Value", kTimed},
      {"X,CH1,CH2,Start,Increment,\nSequence,Volt,Volt,0.0e+00,1.0e-06", "{0},{2:.2e},{3:.2e},"},
      {"CH1V,CH2V,t0 =0.0e+00, tInc = 1.0e-06,", "{2:e},{3:e},,"},
      {"Time(s),CH1V,CH2V", kTimed},
      {"in s,C1 in V,C2 in V", kTimed},
      {"[s],CH1[V],CH2[V]", kTimed},
      {",CH2,CH4\nSecond,Volt,Volt", kTimed},
      {"Time [s],SCL,SDA,Remarks", "{1:e},{2:.3f},{3:.3f},checked"},
      {"X,CH 1 (V),CH 2 (V)", kTimed},
      {"Time,SCL,SDA\n(us),(V),(V)", "{0},{2:.3f},{3:.3f}"},
      {"Time;SCL;SDA", "{0} µs;{2:.3f} V;{3:.3f} V"}};
  for (const auto& [heading, row] : layouts) {
    INFO(heading);
    const std::string text = scope_csv(heading, row);
    const Replay other = replay(text);
    CHECK(other.drives == first.drives);
    CHECK(replay(text.substr(0, text.size() - 1)).drives == first.drives);
    CHECK_THAT(other.notes, !ContainsSubstring("names no unit"));
  }
}

TEST_CASE("the threshold follows the supply, and is told") {
  const auto [high, threshold] =
      GENERATE(table<double, std::string>({{5, "at 2.5"}, {1.8, "at 0.9"}, {0.4, "at 0.2"}}));
  const Replay result = replay(scope_csv("Time [s],SCL,SDA", kTimed, high));
  CHECK(result.transfers == "7c ea; 7c c8");
  CHECK_THAT(result.notes, ContainsSubstring("'SCL' has its threshold " + threshold));
  CHECK_THAT(result.notes, ContainsSubstring("hysteresis"));
}

TEST_CASE("a spike does not move the threshold") {
  CHECK(replay(scope_csv("Time [s],SCL,SDA\n-1e-6,40,40", kTimed)).transfers == "7c ea; 7c c8");
}

TEST_CASE("noise on a still line makes no edges") {
  std::string text = "Time [s],SCL,SDA\n";
  for (int row = 0; row < 99; ++row) {
    text += fmt::format("{}e-6,{},{}\n", row, row % 2 == 0 ? 3.2 : 3.4, row % 2 == 0 ? -0.1 : 0.2);
  }
  const Replay result = replay(text);
  CHECK(result.drives.empty());
  CHECK_THAT(result.notes, ContainsSubstring("'SCL' stays near 3.30 V, which is high"));
  CHECK_THAT(result.notes, ContainsSubstring("'SDA' stays near 0.05 V, which is low"));
}

TEST_CASE("a swing that is taken for noise is told") {
  CHECK_THAT(replay(scope_csv("Time [s],SCL,SDA", "{1:e},{2:.3f},{3:.3f}e-1")).notes,
             ContainsSubstring("V is taken for noise: check the probe's scale"));
}

TEST_CASE("millivolts are not misread as volts") {
  CHECK_THROWS_WITH(replay(scope_csv("Time [s],SCL,SDA", kTimed, 3300)),
                    ContainsSubstring("f:1: 'SCL' reaches 100, which is too much for volts"));
  CHECK(replay(scope_csv("Time [s],SCL (mV),SDA (mV)", kTimed, 3300)).transfers == "7c ea; 7c c8");
  CHECK(replay(scope_csv("Time [s],a,b,Row", "{1:e},{2:.3f},{3:.3f},{0}")).transfers ==
        "7c ea; 7c c8");
}

TEST_CASE("an empty column for the supply is left out") {
  CHECK(replay(scope_csv("Time [s],SCL,SDA,VDD (V)", "{1:e},{2:.3f},{3:.3f},")).transfers ==
        "7c ea; 7c c8");
}

TEST_CASE("a damaged voltage is refused at its line") {
  CHECK_THROWS_WITH(replay("Time [s],SCL,SDA\n0,3.3,3.3\n1,3.3,clip\n"),
                    "f:3: expected volts for 'SDA', found 'clip'");
}

TEST_CASE("a probe's scale is named when it hides the bus") {
  CHECK_THROWS_WITH(replay(scope_csv("Time [s],CH1,CH2", "{1:e},{2:.3f}e-1,{3:.3f}")),
                    ContainsSubstring("'CH1' swings by only") && !ContainsSubstring("--chip"));
}

TEST_CASE("samples beyond an oscilloscope's range are named, with their line") {
  CHECK_THROWS_WITH(replay("Time [s],SCL,SDA\n0,3.3,0.1\n1,0.1,9.9E+37\n"),
                    ContainsSubstring("f:3: 'SDA' holds 9.9E+37"));
  CHECK_THROWS_WITH(replay("Time [s],a,b,c\n0,3.3,0.1,0.1\n1,0.1,0.1,-9.91E37\n"),
                    ContainsSubstring("line 3: 'c' holds -9.91E37"));
  const Replay rare =
      replay(scope_csv("Time [s],SCL,SDA\n-2e-6,3.3,3.3\n-1e-6,3.3,-9.9E+37", kTimed));
  CHECK(rare.transfers == "7c ea; 7c c8");
  CHECK_THAT(rare.notes, ContainsSubstring("beyond the range, as at line 3"));
}

}  // namespace
}  // namespace segdrv::test
