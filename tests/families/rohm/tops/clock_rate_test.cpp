// The core at the clock rates that docs/rtl.md names, against a host at the limits of the bus.
#include <random>
#include <string_view>

#include "segdrv/golden/pin_model.hpp"
#include "sim/families/rtl_core.hpp"
#include "tests/families/rohm/tops/clocked_design.hpp"
#include "tests/families/rohm/tops/models.hpp"
#include "tests/support/catch.hpp"

namespace segdrv::test {
namespace {

constexpr int kLowestI2cHz = 8'000'000;
constexpr int kLowestThreeWireHz = 21'000'000;
constexpr int kFastHz = 100'000'000;
constexpr int kPhases = 16;

/// Fast-mode Plus, from the I2C specification.
constexpr BusTiming kOneMegahertz{.scl_high = 260,
                                  .scl_low = 500,
                                  .data_setup = 50,
                                  .data_hold = 0,
                                  .bus_free = 500,
                                  .start_hold = 260,
                                  .stop_setup = 260};

Time phase_of(int clock_hz, int phase) { return kSecond / clock_hz * phase / kPhases; }

bool i2c_round_trip(ClockedDesign& design) {
  const Bytes data{0xa5, 0x00, 0xff, 0x3c};
  return design.write({0x00, 0xa5, 0x00, 0xff, 0x3c}) && design.write({0x80}) &&
         design.read(4) == data;
}

/// Two transfers with the shortest gap, so that a missed CSB pulse turns a command into data.
bool three_wire_writes_land(const Part& part, int clock_hz, int phase) {
  ClockedDesign design(part, make_rtl_core(rohm::spec_of(part)), clock_hz,
                       phase_of(clock_hz, phase));
  const bool two_byte = part.commands == CommandSet::TwoByte;
  design.write(two_byte ? Bytes{0x83, 0x04, 0xa0, 0xa5, 0x3c} : Bytes{0x04, 0xa5, 0x3c});
  design.write(two_byte ? Bytes{0x83, 0x09, 0xa0, 0x96} : Bytes{0x09, 0x96});
  design.wait(kMicrosecond);
  return design.core().status().value_or(Status{}).ram == Ram{0, 0, 0, 0, 10, 5, 3, 12, 0, 9, 6};
}

}  // namespace

TEST_CASE("I2C works at the datasheet's limits, at any phase") {
  const int clock_hz = GENERATE(kLowestI2cHz, kClockHz, kFastHz);
  for (int phase = 0; phase < kPhases; ++phase) {
    CAPTURE(clock_hz, phase);
    ClockedDesign design(*find_part("bu9797fuv"), make_bu9797fuv_core(clock_hz), clock_hz,
                         phase_of(clock_hz, phase));
    CHECK(i2c_round_trip(design));
  }
}

TEST_CASE("I2C works at 1 MHz from a clock of 24 MHz up") {
  const int clock_hz = GENERATE(kClockHz, kFastHz);
  for (int phase = 0; phase < kPhases; ++phase) {
    CAPTURE(clock_hz, phase);
    ClockedDesign design(*find_part("bu9797fuv"), make_bu9797fuv_core(clock_hz), clock_hz,
                         phase_of(clock_hz, phase));
    design.timing = kOneMegahertz;
    design.answer_ns = 450;
    CHECK(i2c_round_trip(design));
  }
}

TEST_CASE("a spike of 50 ns on SCL is no clock, at any rate") {
  const int clock_hz = GENERATE(kLowestI2cHz, kClockHz, kFastHz);
  for (int phase = 0; phase < kPhases; ++phase) {
    CAPTURE(clock_hz, phase);
    ClockedDesign design(*find_part("bu9797fuv"), make_bu9797fuv_core(clock_hz), clock_hz,
                         phase_of(clock_hz, phase));
    Wave wave = design.new_wave();
    wave.start();
    for (const char bit : std::string_view("01111100")) {
      wave.bit(bit == '1');
      wave.pulse(wave.now(), 50, Wave::Pin::Scl, false).wait(550);
    }
    CHECK(design.play(wave.bit(true, Wave::Role::TargetBit)) == "0");
  }
}

TEST_CASE("3-wire works at the datasheets' limits, at any phase") {
  const int clock_hz = GENERATE(kLowestThreeWireHz, kClockHz, kFastHz);
  for (const Part& part : parts()) {
    if (part.bus != Bus::ThreeWire) continue;
    for (int phase = 0; phase < kPhases; ++phase) {
      CAPTURE(part.name, clock_hz, phase);
      CHECK(three_wire_writes_land(part, clock_hz, phase));
    }
  }
}

TEST_CASE("3-wire misses pulses at its limits once the clock is below 20 MHz") {
  int misses = 0;
  for (int phase = 0; phase < kPhases; ++phase) {
    if (!three_wire_writes_land(*find_part("bu97941fv"), 19'000'000, phase)) ++misses;
  }
  CHECK(misses > 0);
}

TEST_CASE("the filters follow CLK_HZ exactly as the golden model's do") {
  const int clock_hz = GENERATE(kLowestI2cHz, kFastHz);
  CAPTURE(clock_hz);
  const auto core = make_bu9797fuv_core(clock_hz);
  golden::PinModel model(*find_part("bu9797fuv"), clock_hz);

  // Calls to 7Ch, in which one step in eight is about as short as the filters.
  std::mt19937 random(1);
  const unsigned longest = clock_hz / 4'000'000 + 5;
  int differences = 0;
  int pulls = 0;
  const auto hold = [&](bool scl, bool sda) {
    for (auto left = random() % 8 == 0 ? random() % longest : 2 * longest; left > 0; --left) {
      const Inputs pins{.scl = scl, .sda = sda && !model.outputs().sda_pull};
      model.step(pins, false);
      if (rohm::outputs_of(core->step(rohm::pins_of(pins), false)) != model.outputs())
        ++differences;
      if (model.outputs().sda_pull) ++pulls;
    }
  };
  Wave wave({.low = 1, .high = 1, .start_hold = 1});
  const std::vector<Inputs> steps = wave.wait(1).i2c("S 7c-").bit(true).levels(Inputs{});
  for (int call = 0; call < 300; ++call) {
    bool was_low = false;
    for (const Inputs& step : steps) {
      hold(step.scl, step.sda);
      if (was_low && random() % 16 == 0) hold(true, !step.sda);
      was_low = !step.scl;
    }
  }
  CHECK(differences == 0);
  CHECK(pulls > 0);
}

}  // namespace segdrv::test
