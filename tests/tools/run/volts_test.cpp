// Captures of volts, against the datasheets: VIH is 0.7 VDD, VIL 0.3 VDD, and tr and tf 300 ns.
#include <fmt/core.h>

#include <array>
#include <cmath>

#include "sim/base/random.hpp"
#include "tests/tools/run/captured.hpp"

namespace segdrv::test {
namespace {

/// An 8-bit oscilloscope on a bus with pull-ups. Times are in nanoseconds.
struct Scope {
  double high = 3.3;
  double low = 0.1;
  double ack = 0.2;
  double rise = 100;  ///< From 30% to 70%.
  double fall = 10;
  double ringing = 0;  ///< As a share of the swing.
  double noise = 0.05;
  int period = 100;
  std::function<double(double microseconds)> supply;  ///< Its own channel, and the pull-ups'.

  [[nodiscard]] std::string record(const Waveform& bus) const {
    std::string text =
        supply ? "Time (ns),SCL (V),SDA (V),VDD (V)\n" : "Time (ns),SCL (V),SDA (V)\n";
    const std::string samples = samples_of(bus);
    Random random(1, "noise", 0);
    const auto read = [&](double volts) {
      const double noisy = volts + noise * (static_cast<double>(random.below(201)) / 100 - 1);
      return fmt::format(",{:.2f}", std::round(noisy / 0.04) * 0.04);
    };
    std::array<double, 2> volts{high, high};
    std::array<int, 2> changed{-1'000'000, -1'000'000};
    int pulses = 0;
    for (int time = 0, last = 3; time / 1000 < std::ssize(samples); time += period) {
      const int levels = samples[time / 1000] & 3;
      if (last == 3 && levels == 1) pulses = 0;
      if ((last & ~levels & 1) != 0) ++pulses;
      const double top = supply ? supply(time / 1000.0) : high;
      text += std::to_string(time);
      for (int line = 0; line < 2; ++line) {
        if (((levels ^ last) >> line & 1) != 0) changed[line] = time;
        const bool is_high = (levels >> line & 1) != 0;
        const double goal = is_high ? top : line == 1 && pulses > 0 && pulses % 9 == 0 ? ack : low;
        volts[line] = goal + (volts[line] - goal) *
                                 std::exp(-period * std::log(7.0 / 3) / (is_high ? rise : fall));
        const double since = time - changed[line];
        text += read(volts[line] + (is_high ? high : -high) * ringing * std::exp(-since / 200) *
                                       std::cos(since / 30));
      }
      text += (supply ? read(top) : "") + "\n";
      last = levels;
    }
    return text;
  }
};

Waveform short_start() {
  return Waveform{.step = 3}.pause(150).i2c({0x7c, 0xea}).i2c({0x7c, 0xfe, 0xc8});
}

TEST_CASE("a sound bus draws nothing, however it is recorded") {
  const Scope scope = GENERATE(
      Scope{}, Scope{.period = 20}, Scope{.period = 1700}, Scope{.rise = 280, .period = 200},
      Scope{.rise = 280, .period = 20}, Scope{.rise = 10, .ringing = 0.35, .period = 20},
      Scope{.rise = 10, .ringing = 0.35, .period = 1000}, Scope{.noise = 0.3},
      Scope{.high = 2.5, .low = 0.4, .ack = 0.8, .rise = 50});
  CHECK(play(scope.record(short_start())).codes.empty());
}

TEST_CASE("levels and edges beyond the datasheet are named") {
  const auto [scope, vdd, code, words] =
      GENERATE(table<Scope, std::string, std::string, std::string>({
          {{.high = 1.5}, "3.3", "logic-level", "needs at least 2.31 V (VIH)"},
          {{.ringing = 0.2}, "5", "glass-voltage logic-level", "needs at least 3.50 V (VIH)"},
          {{.low = 1.3, .ack = 1.3}, "3.3", "logic-level", "needs at most 0.99 V (VIL)"},
          {{.low = 1.8, .ack = 1.8}, "3.3", "logic-level", "needs at most 0.99 V (VIL)"},
          {{.high = 2.25, .noise = 0.01}, "3.3", "logic-level", "needs at least 2.31 V (VIH)"},
          {{.ack = 2}, "3.3", "capture-differs logic-level", "so it may have tried"},
          {{.ack = 1.2}, "3.3", "logic-level", "in an acknowledge"},
          {{.high = 5}, "3.3", "logic-level", "beyond the 3.80 V"},
          {{.high = 33, .rise = 10}, "3.3", "logic-level", "check the probe's scale"},
          {{.rise = 700}, "3.3", "timing", "SCL rise time (tr) is at least"},
          {{.rise = 1200, .period = 1000}, "3.3", "timing", "SCL rise time (tr) is about"},
          {{.fall = 700}, "3.3", "timing", "SDA fall time (tf) is at least"},
      }));
  const Played played = play(scope.record(short_start()), {"--vdd", vdd});
  CHECK(played.codes == code);
  CHECK_THAT(played.text, ContainsSubstring(words));
}

TEST_CASE("another device's slow edges and weak acknowledges are its own affair") {
  const Played played =
      play(Scope{.ack = 1.2, .rise = 700}.record(Waveform{.step = 3}.i2c({0x90, 0x55})));
  CHECK(played.codes == "never-addressed");
}

TEST_CASE("noise on an idle bus is no fault of the probe") {
  const Played played = play(Scope{.noise = 0.3}.record(Waveform{}.pause(300).set(5, true)));
  CHECK(played.codes.empty());
  CHECK_THAT(played.text, !ContainsSubstring("scale"));
}

TEST_CASE("a captured supply is held to the datasheet's 2.5 V to 5.5 V") {
  const auto [volts, is_outside] =
      GENERATE(table<double, bool>({{2.3, true}, {2.5, false}, {5.5, false}, {7, true}}));
  const Scope scope{.high = volts, .supply = [level = volts](double) { return level; }};
  CHECK(play(scope.record(short_start())).codes == (is_outside ? "supply" : ""));
}

TEST_CASE("a part with tighter limits is held to them") {
  Waveform bus{.names = {"SCK", "MOSI", "CS"}, .rate_hz = 1'000'000};
  bus.pause(200).spi({0x92});
  std::string text = "Time (us),SCK (V),MOSI (V),CS (V)\n";
  int time = 0;
  for (const char levels : samples_of(bus)) {
    text += fmt::format("{},{},{},{}\n", time++, (levels & 1) * 2.5, (levels >> 1 & 1) * 2.5,
                        (levels >> 2 & 1) * 2.5);
  }
  CHECK_THAT(play(text, {}, "bu97941fv").text,
             ContainsSubstring("CSB is high at only 2.50 V, and bu97941fv needs at least 2.64 V"));
  CHECK_THAT(play(text, {}, "bu9795akv").codes, !ContainsSubstring("logic-level"));
}

TEST_CASE("a captured supply gives the limits, and its dips are followed") {
  const auto [dip, codes, words] = GENERATE(table<double, std::string, std::string>({
      {5, "", "judged against the captured VDD, 5.0"},
      {1.8, "supply-cut", "VDD sags to 1.7"},
      {0, "supply-cut too-early", "The glass is dark: Power-on reset"},
  }));
  const Waveform bus = short_start().pause(600);
  const double end = static_cast<double>(bus.samples);
  const Scope scope{.high = 5, .period = 250, .supply = [end, volts = dip](double time) {
                      return std::clamp(volts + (std::abs(time - end + 300) - 50) / 20, volts, 5.0);
                    }};
  const Played played = play(scope.record(bus));
  CHECK(played.codes == codes);
  CHECK_THAT(played.text, ContainsSubstring(words));
}

TEST_CASE("a supply in volts is followed beside a bus in levels") {
  Waveform bus = lit_clock(Waveform{.names = {"SCL", "SDA", "x"}}.pause(200));
  bus.set(2, false).pause(100).set(5, true);
  std::string text = "Time (us),SCL,SDA,VDD\n";
  int time = 0;
  for (const char levels : samples_of(bus)) {
    text += fmt::format("{},{},{},{}\n", time++, levels & 1, levels >> 1 & 1,
                        (levels & 4) != 0 ? "3.3" : "0.02");
  }
  CHECK_THAT(play(text).text, ContainsSubstring("The glass is dark: The supply is off"));
}

}  // namespace
}  // namespace segdrv::test
