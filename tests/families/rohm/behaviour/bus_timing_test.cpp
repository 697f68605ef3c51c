// The buses at their datasheet limits, and at what real hosts do beyond them.
#include <algorithm>
#include <cstdint>
#include <vector>

#include "tests/families/rohm/behaviour/part_run.hpp"
#include "tests/support/wave.hpp"

namespace segdrv::behaviour {
namespace {

using test::Wave;
using Windows = std::vector<std::vector<std::uint8_t>>;

constexpr std::array kRoles{Pin::Clock, Pin::Data, Pin::Select};

constexpr Time ns(int count) { return count * kNanosecond; }

/// The wave's time 0 is `phase` after a clock edge. Returns what was seen of SDA.
std::string play_wave(const Wave& wave, PartRun& run, Time phase) {
  run.bus().wait_cycles(1);
  run.bus().wait(phase);
  return wave.play(
      {.wait = [&](Time time) { run.bus().wait(time); },
       .set = [&](Wave::Pin pin,
                  bool level) { run.set(kRoles.at(static_cast<std::size_t>(pin)), level); },
       .sda = [&] { return run.bus().level(Pin::Data); }});
}

/// In nanoseconds. The defaults are the limits of the I2C datasheets.
struct I2cStyle {
  int high = 600;
  int low = 1900;
  int setup = 100;  ///< Between `hold` and `setup`, SDA has the wrong value.
  int hold = 100;
  int condition = 600;  ///< The hold of START, and the setup of START and STOP.
  int bus_free = 1300;
  bool spikes = false;
};

void add_spikes(Wave& wave) {
  for (const Wave::Clock& clock : wave.clocks()) {
    wave.pulse((clock.fall + clock.rise) / 2, ns(50), Wave::Pin::Scl, true);
    if (clock.role == Wave::Role::BeforeCondition) continue;
    wave.pulse(clock.rise + ns(150), ns(50), Wave::Pin::Sda, !clock.level);
    wave.pulse(clock.rise + ns(350), ns(50), Wave::Pin::Scl, false);
  }
}

/// SDA is looked at near both ends of each bit that the part gives.
Wave i2c_wave(const I2cStyle& style, const std::string& words) {
  Wave wave({.low = ns(style.low),
             .high = ns(style.high),
             .setup = ns(style.setup),
             .hold = ns(style.hold),
             .gap = Wave::Gap::Wrong,
             .start_hold = ns(style.condition),
             .start_setup = ns(style.condition),
             .stop_setup = ns(style.condition),
             .bus_free = ns(style.bus_free)});
  wave.wait(ns(style.bus_free)).i2c(words).end_after(kMicrosecond);
  if (style.spikes) add_spikes(wave);
  for (const Wave::Clock& clock : wave.clocks()) {
    if (clock.role != Wave::Role::TargetBit) continue;
    wave.look_at_sda(clock.rise);
    wave.look_at_sda(clock.rise + ns(style.high + std::min(style.hold, 0)) - 1);
  }
  return wave;
}

Wave three_wire_wave(const BusTiming& limits, int high, bool idle_high, const Windows& windows) {
  const int low = limits.scl_cycle - high;
  // The first edge of SCL comes after CSB's setup time, and CSB's hold time follows the last.
  Wave wave({.low = ns(low),
             .high = ns(high),
             .setup = ns(limits.data_setup),
             .hold = ns(limits.data_hold),
             .gap = Wave::Gap::Wrong,
             .idle_high = idle_high,
             .csb_setup = ns(limits.csb_setup + (idle_high ? low : 0)),
             .csb_hold = ns(limits.csb_hold + (idle_high ? 0 : high)),
             .csb_high = ns(limits.csb_high)});
  wave.set(0, Wave::Pin::Scl, idle_high).wait(kMicrosecond);
  for (const auto& bytes : windows) wave.window(bytes);
  return wave.end_after(kMicrosecond);
}

/// Steps of 3.2 ns across one clock period, from its very start to its very end.
void at_each_phase(PartRun& run, const std::function<void(Time)>& test) {
  constexpr int kSteps = 13;
  for (int step = 0; step <= kSteps; ++step) {
    const Time phase = time_of(1) * step / kSteps;
    INFO("the bus is " << phase << " ps after the clock");
    run.play("send RESET TO_04 00 00");
    test(phase);
  }
}

void check_i2c(const I2cStyle& style) {
  // 7e is another device.
  const Wave writes = i2c_wave(style, "S 7c- 04- 96- 5a- P  S 7c- c8- S 7c- fd- P  S 7e- P");
  const Wave read = i2c_wave(style, "S 7c- 84- S 7d- rff- P");
  on(i2c_parts, [&](PartRun& run) {
    at_each_phase(run, [&](Time phase) {
      CHECK(play_wave(writes, run, phase) == "000000000000000011");
      run.play("expect ram 0000965a0\n check display=on all_off=1 address=08");
      if (run.part().has_reads)
        CHECK(play_wave(read, run, phase) ==
              "000000"
              "1100001100111100");
    });
  });
}

TEST_CASE("I2C works with every limit at once, at any phase to the clock") {
  check_i2c({.high = 600, .low = 1900});
  check_i2c({.high = 1200, .low = 1300});
}

TEST_CASE("I2C ignores spikes of 50 ns on both lines") { check_i2c({.spikes = true}); }

TEST_CASE("I2C takes a hold time of zero, or a slightly negative one") {
  check_i2c({.hold = 0});
  check_i2c({.hold = -160});
}

TEST_CASE("I2C works at 750 kHz and at 1 MHz") {
  // With the limits of Fast-mode Plus, which has the shortest high and the shortest low time.
  const auto fast = [](int high, int low) {
    return I2cStyle{
        .high = high, .low = low, .setup = 50, .hold = 0, .condition = 260, .bus_free = 500};
  };
  check_i2c(fast(640, 693));
  check_i2c(fast(500, 500));
  check_i2c(fast(260, 740));
}

TEST_CASE("3-wire works with every limit at once, at any phase to the clock") {
  on(three_wire_parts, [](PartRun& run) {
    const BusTiming& limits = run.part().timing;
    // Data at 04h, then display on: the second window needs the shortest CSB pulse to be seen.
    const Windows windows = one_byte_parts(run.part())
                                ? Windows{{0x04, 0x96, 0x5a}, {0xc8}}
                                : Windows{{0x83, 0x04, 0xa0, 0x96, 0x5a}, {0x81, 0x08}};
    for (const int high : {limits.scl_high, limits.scl_cycle - limits.scl_low}) {
      for (const bool idle_high : {false, true}) {
        INFO("SCL is high for " << high << " ns, in SPI mode " << (idle_high ? 3 : 0));
        const Wave wave = three_wire_wave(limits, high, idle_high, windows);
        at_each_phase(run, [&](Time phase) {
          play_wave(wave, run, phase);
          run.play("expect ram 0000965a0\n check display=on address=08");
        });
      }
    }
  });
}

}  // namespace
}  // namespace segdrv::behaviour
