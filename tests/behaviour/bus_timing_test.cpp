// The buses at their datasheet limits, and at what real hosts do beyond them.
#include <algorithm>
#include <map>
#include <vector>

#include "tests/behaviour/bench.hpp"

namespace segdrv::behaviour {
namespace {

constexpr Time ns(int count) { return count * kNanosecond; }

/// Pin changes at exact times, written down in any order and then played.
class Wires {
 public:
  void set(Time time, bool Inputs::*pin, bool level) { steps_.insert({time, {pin, level}}); }
  void pulse(Time time, Time length, bool Inputs::*pin, bool level) {
    set(time, pin, level);
    set(time + length, pin, !level);
  }
  void look_at_sda(Time time) { steps_.insert({time, {nullptr, false}}); }

  /// Time 0 is `phase` after a clock edge. Returns what was seen of SDA.
  std::string play(Bench& bench, Time phase) const {
    bench.bus().wait_cycles(1);
    const Time origin = bench.bus().now() + phase;
    std::string seen;
    for (const auto& [time, step] : steps_) {
      bench.bus().wait(origin + time - bench.bus().now());
      if (step.pin != nullptr) {
        bench.set(step.pin, step.level);
      } else {
        seen += bench.bus().level(&Inputs::sda) ? '1' : '0';
      }
    }
    bench.bus().wait(kMicrosecond);
    return seen;
  }

 private:
  struct Step {
    bool Inputs::*pin;
    bool level;
  };
  std::multimap<Time, Step> steps_;
};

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

/// `script` has `S` for START, `P` for STOP, `0` and `1` for the host's bits, and `?` for a bit
/// that the part gives. SDA is looked at near both ends of each `?`.
Wires i2c_wires(const I2cStyle& style, const std::string& script) {
  Wires wires;
  Time now = 0;
  bool idle = true;
  const auto raise_scl = [&](bool sda) {
    wires.set(now + ns(style.hold), &Inputs::sda, !sda);
    if (style.spikes) wires.pulse(now + ns(style.low / 2), ns(50), &Inputs::scl, true);
    now += ns(style.low);
    wires.set(now - ns(style.setup), &Inputs::sda, sda);
    wires.set(now, &Inputs::scl, true);
  };
  for (const char symbol : script) {
    if (symbol == 'S') {
      if (!idle) raise_scl(true);
      now += ns(idle ? style.bus_free : style.condition);
      wires.set(now, &Inputs::sda, false);
      now += ns(style.condition);
    } else if (symbol == 'P') {
      raise_scl(false);
      now += ns(style.condition);
      wires.set(now, &Inputs::sda, true);
    } else {
      raise_scl(symbol != '0');
      if (style.spikes) {
        wires.pulse(now + ns(150), ns(50), &Inputs::sda, symbol == '0');
        wires.pulse(now + ns(350), ns(50), &Inputs::scl, false);
      }
      if (symbol == '?') wires.look_at_sda(now);
      now += ns(style.high);
      if (symbol == '?') wires.look_at_sda(now + ns(std::min(style.hold, 0)) - 1);
    }
    idle = symbol == 'P';
    if (!idle) wires.set(now, &Inputs::scl, false);
  }
  return wires;
}

/// Each window of `script` is a string of bits. SD has the wrong value outside setup and hold.
Wires three_wire_wires(const BusTiming& limits, int high, bool idle_high,
                       const std::vector<std::string>& script) {
  Wires wires;
  wires.set(0, &Inputs::scl, idle_high);
  Time now = kMicrosecond;
  const int low = limits.scl_cycle - high;
  for (const std::string& window : script) {
    wires.set(now, &Inputs::csb, false);
    // The first edge of SCL comes after CSB's setup time, and CSB's hold time follows the last.
    Time rise = now + ns(limits.csb_setup + (idle_high ? low : 0));
    for (const char bit : window) {
      wires.pulse(rise - ns(limits.data_setup), ns(limits.data_setup + limits.data_hold),
                  &Inputs::sda, bit == '1');
      if (idle_high) {
        wires.pulse(rise - ns(low), ns(low), &Inputs::scl, false);
      } else {
        wires.pulse(rise, ns(high), &Inputs::scl, true);
      }
      now = rise + ns(limits.csb_hold + (idle_high ? 0 : high));
      rise += ns(limits.scl_cycle);
    }
    wires.set(now, &Inputs::csb, true);
    now += ns(limits.csb_high);
  }
  return wires;
}

/// Steps of 3.2 ns across one clock period, from its very start to its very end.
void at_each_phase(Bench& bench, const std::function<void(Time)>& test) {
  constexpr int kSteps = 13;
  for (int step = 0; step <= kSteps; ++step) {
    const Time phase = time_of(1) * step / kSteps;
    INFO("the bus is " << phase << " ps after the clock");
    bench.play("send RESET TO_04 00 00");
    test(phase);
  }
}

void check_i2c(const I2cStyle& style) {
  // 7c 04 96 5a, STOP; 7c c8, repeated START, 7c fd, STOP; and 7e, which is another device.
  const Wires writes = i2c_wires(style,
                                 "S01111100?00000100?10010110?01011010?P"
                                 "S01111100?11001000?S01111100?11111101?P"
                                 "S01111110?P");
  // 7c 84, repeated START, 7d, and one byte read.
  const Wires read = i2c_wires(style, "S01111100?10000100?S01111101" + std::string(9, '?') + "1P");
  on(i2c_parts, [&](Bench& bench) {
    at_each_phase(bench, [&](Time phase) {
      CHECK(writes.play(bench, phase) == "000000000000000011");
      bench.play("expect ram 0000965a0\n check display=on all_off=1 address=08");
      if (bench.part().has_reads)
        CHECK(read.play(bench, phase) ==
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
  on(three_wire_parts, [](Bench& bench) {
    const BusTiming& limits = bench.part().timing;
    // Data at 04h, then display on: the second window needs the shortest CSB pulse to be seen.
    const std::string data = "1001011001011010";
    const auto script =
        one_byte_parts(bench.part())
            ? std::vector<std::string>{"00000100" + data, "11001000"}
            : std::vector<std::string>{"100000110000010010100000" + data, "1000000100001000"};
    for (const int high : {limits.scl_high, limits.scl_cycle - limits.scl_low}) {
      for (const bool idle_high : {false, true}) {
        INFO("SCL is high for " << high << " ns, in SPI mode " << (idle_high ? 3 : 0));
        const Wires wires = three_wire_wires(limits, high, idle_high, script);
        at_each_phase(bench, [&](Time phase) {
          wires.play(bench, phase);
          bench.play("expect ram 0000965a0\n check display=on address=08");
        });
      }
    }
  });
}

}  // namespace
}  // namespace segdrv::behaviour
