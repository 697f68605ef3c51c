// The sampler leaps from edge to edge. The golden model takes every sample, so it is the reference.
#include "sim/bus/sampler.hpp"

#include <random>

#include "segdrv/golden/pin_model.hpp"
#include "sim/families/rohm/rohm.hpp"
#include "tests/support/catch.hpp"

using namespace segdrv;

namespace {

struct EventSpeller final : BitListener, golden::Probe {
  std::string text;

  void on_start(Time /*time*/) override { text += 'S'; }
  void on_stop(Time /*time*/) override { text += 'P'; }
  void on_bit(Time /*time*/, bool bit) override { text += bit ? '1' : '0'; }
  void on_power_on_reset(Time /*time*/) override {}
  void on_bus_event(golden::BusEvent event, const golden::Chip& /*before*/) override {
    text += "SP01"[static_cast<int>(event)];
  }
};

}  // namespace

TEST_CASE("the sampler finds the same events in noise as the clocked model") {
  for (const char* name : {"bu9796afs", "bu9795aguw"}) {
    CAPTURE(name);
    const Part& part = *find_part(name);
    EventSpeller leaping;
    EventSpeller clocked;
    Sampler sampler(rohm::spec_of(part).bus.framing, leaping);
    golden::PinModel model(part);
    model.set_probe(&clocked);

    std::mt19937 random(1);
    Inputs pins;
    Cycle cycle = 0;
    const auto hold = [&](Cycle cycles) {
      sampler.set(time_of(cycle), cycle, rohm::pins_of(pins));
      for (const Cycle end = cycle + cycles; cycle < end; ++cycle) model.step(pins, false);
    };
    for (int change = 1; change <= 20'000; ++change) {
      pins.scl ^= random() % 2 == 0;
      pins.sda ^= random() % 2 == 0;
      pins.csb ^= random() % 8 == 0;
      hold(static_cast<Cycle>(random() % 9));  // 0: undone before any edge samples it.
      if (change % 100 != 0) continue;
      hold(20);  // Reset drops the model's events that are still under way.
      pins.reset = true;
      hold(1);
      pins.reset = false;
    }
    hold(20);
    sampler.run_to(cycle);

    for (const char event : {'S', 'P', '0', '1'}) {
      CHECK(std::ranges::count(clocked.text, event) > 200);
    }
    const auto difference = std::ranges::mismatch(leaping.text, clocked.text);
    CHECK(difference.in1 - leaping.text.begin() == std::ssize(clocked.text));
    CHECK(leaping.text.size() == clocked.text.size());
  }
}
