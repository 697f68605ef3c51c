// The promises that let `PinModel`'s users skip time. Its latencies are in
// tests/families/rohm/behaviour.
#include "segdrv/golden/pin_model.hpp"

#include <algorithm>
#include <cstdint>
#include <random>
#include <string>
#include <vector>

#include "tests/support/catch.hpp"
#include "tests/support/wave.hpp"

namespace segdrv::golden {
namespace {

/// Writes down the bus events as `S`, `P`, `0` and `1`.
struct EventLog : Probe {
  void on_bus_event(BusEvent event, const Chip& before) override {
    events += "SP01"[static_cast<int>(event)];
    phases.push_back(before.phase());
  }

  std::string events;
  std::vector<Phase> phases;
};

void hold(PinModel& model, const Inputs& inputs, int edges) {
  for (int edge = 0; edge < edges; ++edge) model.step(inputs, false);
}

/// The levels of one transfer, in order. Acknowledges are driven low by the host.
std::vector<Inputs> levels_of(const Part& part, const std::vector<std::uint8_t>& bytes) {
  test::Wave wave({.low = 1,
                   .high = 1,
                   .setup = 1,
                   .start_hold = 1,
                   .stop_setup = 1,
                   .idle_high = true,
                   .csb_setup = 2,
                   .csb_hold = 1});
  if (part.bus == Bus::I2c) {
    wave.start().write(kI2cAddressByte, true);
    for (const std::uint8_t byte : bytes) wave.write(byte, true);
    wave.stop();
  } else {
    wave.window(bytes);
  }
  std::vector<Inputs> levels = wave.levels(Inputs{.sda = false, .csb = false});
  levels.emplace_back();
  return levels;
}

/// Ticks on every edge as one model sees them, while another leaps over all that it says it may.
class Twins {
 public:
  explicit Twins(const Part& part) : stepping_(part), leaping_(part) {}

  /// Returns whether they agreed after every edge.
  bool run(const Inputs& inputs, std::int64_t edges, bool tick) {
    bool agreed = true;
    while (edges > 0) {
      leaping_.step(inputs, tick);
      const std::int64_t most = tick ? leaping_.quiet_ticks() : kNever;
      const std::int64_t leap = leaping_.at_rest() ? std::min(edges - 1, most) : 0;
      if (tick) leaping_.skip_ticks(leap);
      for (std::int64_t edge = 0; edge <= leap; ++edge) {
        // Stirring an unused pin, if there is one, keeps `step` off its own short cut.
        stepping_.step(stir(inputs), tick);
        agreed = agreed && stepping_.outputs() == leaping_.outputs();
      }
      edges -= leap + 1;
      leapt += leap;
      frames += leaping_.outputs().frame ? 1 : 0;
    }
    return agreed && stepping_.state() == leaping_.state();
  }

  std::int64_t leapt = 0;
  std::int64_t frames = 0;

 private:
  Inputs stir(Inputs inputs) {
    const Part& part = stepping_.device().chip().part();
    stirred_ = !stirred_;
    if (part.bus == Bus::I2c) {
      inputs.csb = stirred_;
    } else if (!part.has_inhb) {
      inputs.inhb = stirred_;
    }
    return inputs;
  }

  PinModel stepping_;
  PinModel leaping_;
  bool stirred_ = false;
};

TEST_CASE("leaping whenever the model is at rest changes nothing") {
  const std::vector<std::vector<std::uint8_t>> transfers{
      {0xc8}, {0xf3, 0xcc},       {0xc0},       {0xe9},       {0xe8},       {0xa5},
      {0xfe}, {0x04, 0x5a, 0x96}, {0x81, 0x0c}, {0x81, 0x01}, {0x82, 0x04}, {0x82, 0x09},
      {0x92}, {0xa0, 0x5a, 0x96}, {0xe0}};
  for (const Part& part : parts()) {
    INFO(part.name);
    std::minstd_rand random(1);
    const auto one_in = [&random](unsigned n) { return random() % n == 0; };
    const auto up_to = [&random](unsigned n) { return static_cast<int>(1 + random() % n); };
    Twins twins(part);
    bool agreed = true;
    for (int round = 0; round < 150; ++round) {
      const bool hasty = one_in(4);
      for (Inputs inputs : levels_of(part, transfers[random() % transfers.size()])) {
        inputs.oscin = one_in(2);
        inputs.inhb = !one_in(8);
        inputs.reset = one_in(2'000);
        agreed = twins.run(inputs, hasty ? up_to(4) : 6 + up_to(8), one_in(2)) && agreed;
      }
      agreed = twins.run({}, up_to(1'500), true) && agreed;
    }
    CHECK(agreed);
    CHECK(twins.leapt > 50'000);
    CHECK(twins.frames > 50);
  }
}

TEST_CASE("a stretch is its steps, and ends with any that changes an output") {
  const std::vector<std::vector<std::uint8_t>> transfers{
      {0xc8}, {0xc0}, {0xe9}, {0xe8}, {0xa5}, {0x04, 0x5a, 0x96}, {0x81, 0x0d}, {0x85, 0x06}};
  for (const Part& part : parts()) {
    INFO(part.name);
    std::minstd_rand random(1);
    PinModel running(part);
    PinModel stepping(part);
    int wrong = 0;
    int ended_early = 0;
    const auto hold_both = [&](const Inputs& inputs, Ticks ticks, std::int64_t edges) {
      const Outputs before = running.outputs();
      const Stretch stretch = running.run(inputs, ticks, edges);
      for (std::int64_t edge = 1; edge <= stretch.edges; ++edge) {
        stepping.step(inputs, ticks == Ticks::Every || (ticks == Ticks::First && edge == 1));
        const bool changes = edge == stretch.edges && stretch.changed != nullptr;
        if (stepping.outputs() != (changes ? *stretch.changed : before)) ++wrong;
      }
      if (stretch.edges < edges) ++ended_early;
    };
    for (int round = 0; round < 200; ++round) {
      for (Inputs inputs : levels_of(part, transfers[random() % transfers.size()])) {
        inputs.oscin = random() % 2 == 0;
        inputs.inhb = random() % 50 != 0;
        for (int pass = 0; pass < 3; ++pass) hold_both(inputs, static_cast<Ticks>(random() % 3), 5);
      }
      hold_both({}, Ticks::Every, 500);
    }
    CHECK(wrong == 0);
    CHECK(ended_early > 200);
    CHECK(running.state() == stepping.state());
  }
}

TEST_CASE("the model rests as soon as the last event has taken effect") {
  const auto edges_to_rest = [](PinModel& model, const Inputs& inputs) {
    int edges = 0;
    do {
      model.step(inputs, false);
    } while (++edges < 100 && !model.at_rest());
    return edges;
  };
  PinModel i2c(*find_part("bu9796afs"));
  CHECK_FALSE(i2c.at_rest());
  CHECK(edges_to_rest(i2c, {}) == 1);
  CHECK(edges_to_rest(i2c, {.sda = false}) == 2 + 5 + 4);
  CHECK(edges_to_rest(i2c, {.scl = false, .sda = false}) == 3);
  CHECK(edges_to_rest(i2c, {.scl = true, .sda = false}) == 3);
  CHECK(edges_to_rest(i2c, {.scl = false, .sda = false}) == 3 + 4);
  CHECK(edges_to_rest(i2c, {.reset = true}) == 1);

  PinModel three_wire(*find_part("bu9795aguw"));
  CHECK(edges_to_rest(three_wire, {.scl = false, .csb = false}) == 1 + 3);
  CHECK(edges_to_rest(three_wire, {.scl = true, .csb = false}) == 1 + 3);
  CHECK(edges_to_rest(three_wire, {.scl = false, .csb = false}) == 1);
}

TEST_CASE("on the external clock every internal tick is quiet") {
  const Part& part = *find_part("bu9795aguw");
  PinModel model(part);
  for (const Inputs& inputs : levels_of(part, {0xe9, 0xf3, 0xc8})) hold(model, inputs, 4);
  CHECK(model.quiet_ticks() == kNever);
  model.skip_ticks(15'000);
  CHECK(model.device().blink().ticks_left() == 10'240);
}

TEST_CASE("a probe hears of each bus event, with the chip as it was before") {
  const Part& part = *find_part("bu9796afs");
  PinModel model(part);
  EventLog log;
  model.set_probe(&log);
  model.step({.reset = true}, false);
  for (const Inputs& inputs : levels_of(part, {0x48})) hold(model, inputs, 12);
  REQUIRE(log.events == "S011111000010010000P");
  CHECK(log.phases.front() == Phase::Idle);
  CHECK(log.phases[8] == Phase::Address);
  CHECK(log.phases.back() == Phase::Data);
}

TEST_CASE("the I2C filter follows the clock rate and the hold time") {
  struct Case {
    int clock_hz;
    int shortest_pulse;
    int shortest_condition;
    int sda_hold_ns = 0;
  };
  for (const Case& each : {Case{12'000'000, 2, 3},
                           {24'000'000, 3, 5},
                           {48'000'000, 4, 10},
                           {8'000'000, 2, 4, 300},
                           {24'000'000, 3, 9, 300},
                           {24'000'000, 3, 5, 100},
                           {100'000'000, 7, 31, 300}}) {
    const auto events = [&each](const Inputs& pulse, int edges) {
      PinModel model(*find_part("bu9796afs"), each.clock_hz, each.sda_hold_ns);
      EventLog log;
      model.set_probe(&log);
      hold(model, {.reset = true}, 1);
      hold(model, pulse, edges);
      hold(model, {}, 50);
      return log.events;
    };
    INFO(each.clock_hz);
    CHECK(events({.scl = false}, each.shortest_pulse - 1).empty());
    CHECK(events({.scl = false}, each.shortest_pulse) == "1");
    CHECK(events({.sda = false}, each.shortest_condition - 1).empty());
    CHECK(events({.sda = false}, each.shortest_condition) == "SP");
  }
}

}  // namespace
}  // namespace segdrv::golden
