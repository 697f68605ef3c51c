#include "sim/devices/host.hpp"

#include "tests/support/catch.hpp"

namespace segdrv {
namespace {

// The times at which one input pin changes.
class EdgeLog final : public Observer {
 public:
  EdgeLog(Engine& engine, bool Inputs::*pin) : pin_(pin), level_(engine.inputs().*pin) {
    engine.add_observer(*this);
  }

  void on_inputs(Time time, const Inputs& inputs) override {
    if (inputs.*pin_ != level_) times.push_back(time);
    level_ = inputs.*pin_;
  }

  std::vector<Time> times;

 private:
  bool Inputs::*pin_;
  bool level_;
};

TEST_CASE("I2C starts 100 us after power-on, at 400 kHz with SCL low for 1.3 us") {
  Engine engine(*find_part("bu9796afs"), {EngineKind::Golden});
  const EdgeLog scl(engine, &Inputs::scl);
  const EdgeLog sda(engine, &Inputs::sda);
  Host host(engine);
  host.begin();
  CHECK(host.write(0x7c));
  host.end();
  CHECK(sda.times.front() == 100 * kMicrosecond);
  REQUIRE(scl.times.size() == 20);
  CHECK(scl.times[1] - scl.times[0] == 1'300 * kNanosecond);
  CHECK(scl.times[2] - scl.times[0] == 2'500 * kNanosecond);
}

TEST_CASE("3-wire runs at the part's rated speed, and SCL idles as the mode says") {
  const auto [name, period_ns] =
      GENERATE(std::pair{"bu9795aguw", 400}, std::pair{"bu97941fv", 250});
  const int mode = GENERATE(0, 3);
  Engine engine(*find_part(name), {EngineKind::Golden});
  Host host(engine);
  host.set_spi_mode(mode);
  host.begin();
  CHECK(engine.inputs().scl == (mode == 3));
  const EdgeLog scl(engine, &Inputs::scl);
  CHECK_FALSE(host.write(0x00));
  host.end();
  CHECK(engine.inputs().scl == (mode == 3));
  REQUIRE(scl.times.size() == 16);
  CHECK(scl.times[2] - scl.times[0] == period_ns * kNanosecond);
}

TEST_CASE("the host clears a bus that a sending part holds low") {
  Engine engine(*find_part("bu9797fuv"), {EngineKind::Golden});
  Host host(engine);
  host.begin();
  REQUIRE(host.write(0x7d));
  if (GENERATE(true, false)) {
    host.end();
    CHECK(engine.sda());
  }
  host.begin();
  CHECK(host.write(0x7c));
  host.write(0x48);
  host.end();
  CHECK(engine.state().settings.display_on);
}

TEST_CASE("OSCIN keeps its rate through transfers and stops low") {
  Engine engine(*find_part("bu9796afs"), {EngineKind::Golden});
  const EdgeLog oscin(engine, &Inputs::oscin);
  Host host(engine);
  host.set_oscin(32'768);
  host.begin();
  host.write(0x7c);
  host.end();
  host.wait(kPowerOnWait + kSecond - engine.now());
  CHECK(oscin.times.size() == 65'536);
  host.wait(20 * kMicrosecond);
  REQUIRE(engine.inputs().oscin);
  host.set_oscin(0);
  host.wait(kSecond);
  CHECK(oscin.times.size() == 65'538);
}

}  // namespace
}  // namespace segdrv
