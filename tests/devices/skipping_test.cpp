#include "sim/bus/wired_bus.hpp"
#include "sim/devices/engine.hpp"
#include "sim/families/rtl_core.hpp"
#include "sim/part/catalogue.hpp"
#include "tests/support/catch.hpp"

namespace segdrv {
namespace {

TEST_CASE("the oscillator gives 40,960 evenly spread ticks in a second") {
  TickSource ticks(TickRate::of_hz(40'960));
  CHECK(ticks.count_before(24'000'000) == 40'960);
  Cycle previous = -1;
  int uneven = 0;
  for (int n = 0; n < 40'960; ++n) {
    const Cycle gap = ticks.next() - previous;
    if (gap != 585 && gap != 586) ++uneven;
    previous = ticks.next();
    ticks.pass(1);
  }
  CHECK(uneven == 0);
  CHECK(previous == 23'999'999);
}

TEST_CASE("counting ticks agrees with passing them one by one") {
  const TickRate rate = GENERATE(TickRate::of_hz(40'960), TickRate::every(1), TickRate::every(7),
                                 TickRate::stopped());
  const TickSource start(rate, 100);
  TickSource stepped = start;
  std::int64_t seen = 0;
  int wrong = 0;
  for (Cycle cycle = 100; cycle < 20'000; ++cycle) {
    if (start.count_before(cycle) != seen) ++wrong;
    if (stepped.next() != cycle) continue;
    stepped.pass(1);
    ++seen;
  }
  CHECK(wrong == 0);
  CHECK((seen == 0) == (rate == TickRate::stopped()));
}

TEST_CASE("a change is sampled by the first edge at or after it") {
  CHECK(cycle_at(0) == 0);
  CHECK(cycle_at(1) == 1);
  CHECK(cycle_at(41'666) == 1);
  CHECK(cycle_at(41'667) == 2);
  CHECK(cycle_at(100 * kMicrosecond) == 2'400);
  CHECK(cycle_at(kLongestRun) == Cycle{24'000'000} * 86'400);
  for (Cycle cycle = 0; cycle < 10; ++cycle) CHECK(cycle_at(time_of(cycle)) == cycle);
}

TEST_CASE("rest is skipped unless every cycle is asked for") {
  const PartSpec& part = part_named("bu9796afs");
  const auto evaluated_in_10_ms = [&part](EngineOptions options) {
    const auto engine = make_engine(part, options, make_rtl_core(part));
    WiredBus(part, *engine).wait(10 * kMillisecond);
    CHECK(engine->cycles_simulated() == 240'000);
    return engine->cycles_evaluated();
  };
  for (const EngineKind kind : {EngineKind::Lockstep, EngineKind::Rtl}) {
    CHECK(evaluated_in_10_ms({kind, true}) == 240'000);
    CHECK(evaluated_in_10_ms({kind, false}) == kRestCycles + 2 * 409);  // 409.6 ticks
  }
  CHECK(evaluated_in_10_ms({EngineKind::Golden, true}) == 240'000);
  CHECK(evaluated_in_10_ms({EngineKind::Golden, false}) <= kRestCycles);
}

TEST_CASE("a tick takes one evaluation while the scan drives") {
  const PartSpec& part = part_named("bu9796afs");
  const auto engine = make_engine(part, {EngineKind::Lockstep}, make_rtl_core(part));
  WiredBus bus(part, *engine);
  bus.master().begin();
  bus.master().write(0x7c);
  bus.master().write(0xc8);
  bus.master().end();
  bus.wait(kMillisecond);
  const Cycle before = engine->cycles_evaluated();
  bus.wait(25 * kMillisecond);
  CHECK(engine->cycles_evaluated() - before == 1024);
}

TEST_CASE("a stretch gives the core's outputs if steps from outside may have changed them") {
  const PartSpec& part = part_named("bu9796afs");
  const auto core = make_rtl_core(part);
  CHECK(core->run({}, Ticks::None, 9).changed != nullptr);
  CHECK(core->run({}, Ticks::None, 9).changed == nullptr);
  write_ram(*core, part, {});
  CHECK(core->run({}, Ticks::None, 9).changed != nullptr);
}

TEST_CASE("the engine refuses what it cannot do") {
  const PartSpec& part = part_named("bu9796afs");
  CHECK_THROWS_AS(make_engine(part, {EngineKind::Lockstep}), std::invalid_argument);
  const auto engine = make_engine(part, {EngineKind::Golden});
  CHECK_THROWS_AS(WiredBus(part, *engine).wait(-1), std::invalid_argument);
}

}  // namespace
}  // namespace segdrv
