// The comparison must bite: any one output, wrong for one cycle, is reported at that cycle.
#include <functional>
#include <sstream>

#include "sim/families/rtl_core.hpp"
#include "sim/part/catalogue.hpp"
#include "sim/reports/json_report.hpp"
#include "sim/reports/text_report.hpp"
#include "sim/session/session.hpp"
#include "tests/support/catch.hpp"

namespace segdrv {
namespace {

struct Fault {
  std::string pin;
  std::function<void(OutputPins&)> apply;
};

// The real core, but for a fault in the step with this number.
class FaultyCore final : public Core {
 public:
  FaultyCore(const PartSpec& part, Fault fault, Cycle step)
      : real_(make_rtl_core(part)), fault_(std::move(fault)), steps_left_(step) {}

  const OutputPins& step(Pins inputs, bool tick) override {
    outputs_ = real_->step(inputs, tick);
    if (steps_left_-- == 0) fault_.apply(outputs_);
    return outputs_;
  }

  [[nodiscard]] std::optional<Status> status() const override {
    auto state = real_->status();
    if (state && fault_.pin == "ram3") state->ram[3] ^= 4;
    return state;
  }

 private:
  std::unique_ptr<Core> real_;
  Fault fault_;
  Cycle steps_left_;
  OutputPins outputs_;
};

std::vector<Fault> every_output_bit(const PartSpec& part) {
  std::vector<Fault> faults{{"sda_pull", [](OutputPins& pins) { pins.sda_pull = !pins.sda_pull; }},
                            {"frame", [](OutputPins& pins) { pins.frame = !pins.frame; }}};
  int bit_of_others = 0;
  for (const BitField& field : part.other_outputs) {
    for (int bit = 0; bit < field.width; ++bit) {
      const auto mask = static_cast<std::uint16_t>(1 << bit_of_others++);
      faults.push_back({std::string(field.name), [=](OutputPins& pins) { pins.others ^= mask; }});
    }
  }
  for (const Level bit : {Level{1}, Level{2}, Level{4}}) {
    for (int n = 0; n < kComs; ++n) {
      faults.push_back({"com" + std::to_string(n), [=](OutputPins& pins) { pins.com[n] ^= bit; }});
    }
    for (int n = 0; n < part.addresses; ++n) {
      faults.push_back({"seg" + std::to_string(n), [=](OutputPins& pins) { pins.seg[n] ^= bit; }});
    }
  }
  return faults;
}

// Takes less than 3,600 cycles, so later faults meet a running scan.
void turn_display_on(const PartSpec& part, Master& host) {
  host.send(std::array{message_to(part.bus, spell(part, Intent::DisplayOn).bits)});
}

std::optional<Mismatch> run_with_fault(const PartSpec& part, const Fault& fault, Cycle step,
                                       bool every_cycle) {
  const auto engine = make_engine(part, {EngineKind::Lockstep, every_cycle},
                                  std::make_unique<FaultyCore>(part, fault, step));
  WiredBus bus(part, *engine);
  try {
    bus.wait(part.power_on_wait);
    turn_display_on(part, bus.master());
    bus.wait_cycles(every_cycle ? 4'000 : 2'000'000);
  } catch (const Mismatch& mismatch) {
    return mismatch;
  }
  return std::nullopt;
}

TEST_CASE("a one-cycle fault on any output bit is reported at that cycle") {
  for (const PartSpec* spec : all_parts()) {
    const PartSpec& part = *spec;
    Cycle cycle = cycle_at(part.power_on_wait) - 50;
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

TEST_CASE("the outputs beside COM and SEG are compared under their own names") {
  std::string names;
  for (const Fault& fault : every_output_bit(part_named("bu97941fv"))) {
    if (!fault.pin.starts_with("com") && !fault.pin.starts_with("seg")) names += fault.pin + " ";
  }
  CHECK_THAT(names, ContainsSubstring("power power") && ContainsSubstring("led1 led2 led3 led4"));
}

TEST_CASE("a fault in any evaluated cycle is reported when rest is skipped") {
  const PartSpec& part = part_named("bu9797fuv");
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
  const PartSpec& part = part_named("bu9796afs");
  const Fault fault{"seg7", [](OutputPins& pins) { pins.seg[7] = 5; }};
  Session session(part, {{EngineKind::Lockstep, true}},
                  std::make_unique<FaultyCore>(part, fault, 24'000));
  turn_display_on(part, session.bus().master());
  session.act([&] { session.finish(); });
  const RunResult result = session.result();
  CHECK_FALSE(result.passed);

  std::ostringstream text;
  TextReport(text, part, nullptr, false).write(text, result);
  CHECK_THAT(text.str(), ContainsSubstring("c8  MODESET"));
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
  const PartSpec& part = part_named("bu9796afs");
  Session session(part, {}, std::make_unique<FaultyCore>(part, Fault{"ram3", nullptr}, -1));
  CHECK_THROWS_WITH(session.finish(),
                    ContainsSubstring("ram3 is 4 in the RTL and 0 in the golden"));
}

}  // namespace
}  // namespace segdrv
