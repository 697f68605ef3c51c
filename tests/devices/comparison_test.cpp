// The comparison must bite: any one output, wrong for one cycle, is reported at that cycle.
#include <functional>
#include <sstream>

#include "sim/devices/verilated/rtl_core.hpp"
#include "sim/reports/json_report.hpp"
#include "sim/reports/text_report.hpp"
#include "sim/session/session.hpp"
#include "tests/support/catch.hpp"

namespace segdrv {
namespace {

struct Fault {
  std::string pin;
  std::function<void(Outputs&)> apply;
};

// The real core, but for a fault in the step with this number.
class FaultyCore final : public Core {
 public:
  FaultyCore(const Part& part, Fault fault, Cycle step)
      : real_(make_rtl_core(part)), fault_(std::move(fault)), steps_left_(step) {}

  const Outputs& step(const Inputs& inputs, bool tick) override {
    outputs_ = real_->step(inputs, tick);
    if (steps_left_-- == 0) fault_.apply(outputs_);
    return outputs_;
  }

  [[nodiscard]] std::optional<State> state() const override {
    auto state = real_->state();
    if (state && fault_.pin == "ram3") state->ram[3] ^= 4;
    return state;
  }

 private:
  std::unique_ptr<Core> real_;
  Fault fault_;
  Cycle steps_left_;
  Outputs outputs_;
};

std::vector<Fault> every_output_bit(const Part& part) {
  std::vector<Fault> faults{{"sda_pull", [](Outputs& pins) { pins.sda_pull = !pins.sda_pull; }},
                            {"frame", [](Outputs& pins) { pins.frame = !pins.frame; }},
                            {"power", [](Outputs& pins) { pins.power ^= 1; }},
                            {"power", [](Outputs& pins) { pins.power ^= 2; }}};
  for (int n = 0; n < 4; ++n) {
    const auto led = static_cast<std::uint8_t>(1 << n);
    faults.push_back({"led" + std::to_string(n + 1), [=](Outputs& pins) { pins.leds ^= led; }});
  }
  for (const Level bit : {Level{1}, Level{2}, Level{4}}) {
    for (int n = 0; n < kComs; ++n) {
      faults.push_back({"com" + std::to_string(n), [=](Outputs& pins) { pins.com[n] ^= bit; }});
    }
    for (int n = 0; n < part.addresses; ++n) {
      faults.push_back({"seg" + std::to_string(n), [=](Outputs& pins) { pins.seg[n] ^= bit; }});
    }
  }
  return faults;
}

// Takes less than 2,000 cycles, so later faults meet a running scan.
void turn_display_on(const Part& part, Master& host) {
  host.begin();
  if (part.bus == Bus::I2c) host.write(0x7c);
  if (part.commands == CommandSet::TwoByte) host.write(0x81);
  host.write(0x48);
  host.end();
}

std::optional<Mismatch> run_with_fault(const Part& part, const Fault& fault, Cycle step,
                                       bool every_cycle) {
  const auto engine = make_engine(part, {EngineKind::Lockstep, every_cycle},
                                  std::make_unique<FaultyCore>(part, fault, step));
  WiredBus bus(part, *engine);
  try {
    bus.wait(kPowerOnWait);
    turn_display_on(part, bus.master());
    bus.wait_cycles(every_cycle ? 4'000 : 2'000'000);
  } catch (const Mismatch& mismatch) {
    return mismatch;
  }
  return std::nullopt;
}

TEST_CASE("a one-cycle fault on any output bit is reported at that cycle") {
  for (const Part& part : parts()) {
    Cycle cycle = 2'350;
    for (const Fault& fault : every_output_bit(part)) {
      cycle += 23;
      CAPTURE(part.name, fault.pin, cycle);
      const auto mismatch = run_with_fault(part, fault, cycle, true);
      REQUIRE(mismatch);
      CHECK(mismatch->cycle == cycle);
      CHECK(mismatch->first.pin == fault.pin);
      CHECK(mismatch->first.rtl != mismatch->first.golden);
    }
  }
}

TEST_CASE("a fault in any evaluated cycle is reported when rest is skipped") {
  const Part& part = *find_part("bu9797fuv");
  const Fault fault = every_output_bit(part).back();
  Cycle previous = -1;
  for (Cycle step = 0; step < 1'500; step += 7) {
    const auto mismatch = run_with_fault(part, fault, step, false);
    REQUIRE(mismatch);
    CHECK(mismatch->cycle > previous);
    previous = mismatch->cycle;
  }
  CHECK_FALSE(run_with_fault(part, fault, -1, false));
}

TEST_CASE("a mismatch is told with its cycle, time, pin, values and the last transfers") {
  const Part& part = *find_part("bu9796afs");
  const Fault fault{"seg7", [](Outputs& pins) { pins.seg[7] = 5; }};
  Session session(part, {{EngineKind::Lockstep, true}},
                  std::make_unique<FaultyCore>(part, fault, 24'000));
  turn_display_on(part, session.bus().master());
  session.act([&] { session.finish(); });
  const RunResult result = session.result();
  CHECK_FALSE(result.passed);

  std::ostringstream text;
  TextReport(text, part, nullptr, false).write(text, result);
  CHECK_THAT(text.str(), ContainsSubstring("48  MODESET"));
  // An off SEG line is at 2 in the first half-slot at 1/3 bias.
  CHECK_THAT(text.str(),
             ContainsSubstring("FAIL bu9796afs: mismatch at cycle 24000 (1 ms): seg7 is "
                               "5 in the RTL and 2 in the golden model\n"));
  std::ostringstream json;
  JsonReport(part, nullptr).write(json, result);
  CHECK_THAT(json.str(), ContainsSubstring(R"("mismatches": 1,)"));
  CHECK_THAT(json.str(), ContainsSubstring(
                             R"({"cycle":24000,"time_s":0.001,"pin":"seg7","rtl":5,"golden":2})"));
}

TEST_CASE("a wrong register that no pin shows is reported at the end") {
  const Part& part = *find_part("bu9796afs");
  Session session(part, {}, std::make_unique<FaultyCore>(part, Fault{"ram3", nullptr}, -1));
  CHECK_THROWS_WITH(session.finish(),
                    ContainsSubstring("ram3 is 4 in the RTL and 0 in the golden"));
}

}  // namespace
}  // namespace segdrv
