// Runs of edges and skipped ticks must equal single steps.
#include <random>
#include <tuple>

#include "tests/families/holtek/golden/host.hpp"
#include "tests/support/catch.hpp"

namespace segdrv::holtek::test {
namespace {

using golden::Ticks;

auto all_of(const PinModel& model) {
  return std::tuple(model.outputs(), model.state(), model.timer(), model.tone().count(),
                    model.prescaler(), model.scan().half_slot(), model.quiet_ticks(),
                    model.at_rest());
}

/// One model takes every short cut, and the other only single edges.
class Twins {
 public:
  explicit Twins(const Part& part) : fast_(part), slow_(part) {}

  void random_window() {
    hold(pins_ &= ~kCs);
    if (below(3) > 0) {
      send(0b100, 3);
      for (int count = below(6); count > 0; --count) send(below(below(4) > 0 ? 32 : 512), 9);
      if (below(2) == 0) send(0b000110000'000000010'100010000, 27);  // RC, SYS EN, IRQ EN
    } else {
      send(5 + below(2), 3);
      for (int count = below(200); count > 0; --count) hold(pins_ ^= kWr << below(4));
    }
    hold(pins_ |= kCs);
    if (below(100) == 0) hold(pins_ | kReset);
  }

  void random_wait() {
    run(pins_, Ticks::None, 3);
    REQUIRE(fast_.at_rest());
    for (std::int64_t left = below(below(8) == 0 ? 40'000 : 600); left > 0;) {
      const std::int64_t quiet = std::min(left, fast_.quiet_ticks());
      fast_.skip_ticks(quiet);
      follow(pins_, Ticks::Every, quiet, false);
      // No more is held back than must be: the tick after the quiet ones does change a pin.
      const Outputs before = fast_.outputs();
      run(pins_, Ticks::First, 1);
      if (quiet < left && fast_.outputs() == before) FAIL("a quiet tick was not skipped");
      irq_changes += fast_.outputs().irq_pull != before.irq_pull ? 1 : 0;
      bz_changes += fast_.outputs().bz != before.bz ? 1 : 0;
      left -= quiet + 1;
    }
  }

  int irq_changes = 0;
  int bz_changes = 0;

 private:
  int below(int limit) { return static_cast<int>(random_() % limit); }

  void send(int bits, int count) {
    while (count-- > 0) {
      hold(pins_ = (pins_ & ~(kWr | kData)) | ((bits >> count & 1) != 0 ? kData : 0));
      hold(pins_ = (pins_ | kWr) ^ kOsci);
    }
  }
  void hold(Inputs pins) { run(pins, static_cast<Ticks>(below(3)), 1 + below(12)); }

  void run(Inputs pins, Ticks ticks, std::int64_t edges) {
    for (; edges > 0; ticks = after_first(ticks)) {
      const EdgesTaken taken = fast_.run(pins, ticks, edges);
      follow(pins, ticks, taken.edges, taken.changed != nullptr);
      edges -= taken.edges;
    }
  }

  void follow(Inputs pins, Ticks ticks, std::int64_t edges, bool last_may_change) {
    const Outputs before = slow_.outputs();
    for (; edges > 0; --edges, ticks = after_first(ticks)) {
      slow_.step(pins, ticks != Ticks::None);
      if ((edges > 1 || !last_may_change) && slow_.outputs() != before) FAIL("a change was missed");
    }
    if (all_of(fast_) != all_of(slow_)) FAIL("the models differ");
  }

  PinModel fast_;
  PinModel slow_;
  Inputs pins_ = kIdleBus;
  std::mt19937 random_{1621};
};

TEST_CASE("Skipping an HT1621's ticks equals stepping through them") {
  for (const Part& part : parts()) {
    CAPTURE(part.name);
    Twins twins(part);
    for (int round = 0; round < 400; ++round) {
      CAPTURE(round);
      twins.random_window();
      twins.random_wait();
    }
    CHECK((twins.irq_changes > 0) == part.has_timer);
    CHECK((twins.bz_changes > 0) == part.has_timer);
  }
}

TEST_CASE("The HT1621's timer and tone end their quiet ticks just before their pins change") {
  Host host;
  const auto [mode, quiet] =
      GENERATE(table<std::string, int>({{kTimerEn, 16'383}, {kWdtEn, 131'071}, {kToneOn, 3}}));
  host.commands(kSysEn + kF1 + kIrqEn + mode);
  REQUIRE(host.model.quiet_ticks() == quiet);
  const Outputs before = host.out();
  host.model.skip_ticks(quiet);
  CHECK(host.model.quiet_ticks() == 0);
  host.ticks(1);
  CHECK(host.out() != before);
}

TEST_CASE("A hidden watchdog runs through the longest skip") {
  Host host;
  host.commands(kSysEn + kWdtEn);
  host.ticks(3);
  REQUIRE(host.model.quiet_ticks() == kNever);
  host.model.skip_ticks(kNever);  // One short of a multiple of every period.
  CHECK(host.model.timer().divider() == 2);
  CHECK(host.model.timer().base_count() == 2);
  CHECK(host.model.timer().watchdog_count() == 0);
  host.commands(kIrqEn);
  CHECK(host.out().irq_pull);
}

}  // namespace
}  // namespace segdrv::holtek::test
