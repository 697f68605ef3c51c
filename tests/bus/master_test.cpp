#include "sim/bus/wired_bus.hpp"

#include "sim/bus/monitor.hpp"
#include "sim/devices/engine.hpp"
#include "sim/part/catalogue.hpp"
#include "tests/support/catch.hpp"

namespace segdrv {
namespace {

struct PartOnBus {
  explicit PartOnBus(const char* name)
      : engine(make_engine(part_named(name), {EngineKind::Golden})), bus(engine->part(), *engine) {
    bus.wait(engine->part().power_on_wait);
  }
  std::unique_ptr<Engine> engine;
  WiredBus bus;
  Master& master = bus.master();
};

// The times at which one input pin changes.
class EdgeLog final : public Observer {
 public:
  EdgeLog(WiredBus& bus, Pin pin) : pin_(pin), level_(bus.driven()[pin]) {
    bus.add_observer(*this);
  }

  void on_inputs(Time time, Pins inputs) override {
    if (inputs[pin_] != level_) times.push_back(time);
    level_ = inputs[pin_];
  }

  std::vector<Time> times;

 private:
  Pin pin_;
  bool level_;
};

TEST_CASE("I2C runs at 400 kHz with SCL low for 1.3 us") {
  auto [engine, bus, master] = PartOnBus("bu9796afs");
  const EdgeLog scl(bus, Pin::Clock);
  const EdgeLog sda(bus, Pin::Data);
  master.begin();
  CHECK(master.write(0x7c));
  master.end();
  CHECK(sda.times.front() == 100 * kMicrosecond);
  REQUIRE(scl.times.size() == 20);
  CHECK(scl.times[1] - scl.times[0] == 1'300 * kNanosecond);
  CHECK(scl.times[2] - scl.times[0] == 2'500 * kNanosecond);
}

TEST_CASE("3-wire runs at the part's rated speed, and SCL idles as the mode says") {
  const auto [name, period_ns] =
      GENERATE(std::pair{"bu9795aguw", 400}, std::pair{"bu97941fv", 250});
  const int mode = GENERATE(0, 3);
  auto [engine, bus, master] = PartOnBus(name);
  master.set_spi_mode(mode);
  master.begin();
  CHECK(bus.driven().clock() == (mode == 3));
  const EdgeLog scl(bus, Pin::Clock);
  CHECK_FALSE(master.write(0x00));
  master.end();
  CHECK(bus.driven().clock() == (mode == 3));
  REQUIRE(scl.times.size() == 16);
  CHECK(scl.times[2] - scl.times[0] == period_ns * kNanosecond);
}

TEST_CASE("the master clears a bus that a sending part holds low") {
  auto [engine, bus, master] = PartOnBus("bu9797fuv");
  master.begin();
  REQUIRE(master.write(0x7d));
  if (GENERATE(true, false)) {
    master.end();
    CHECK(bus.level(Pin::Data));
  }
  master.begin();
  CHECK(master.write(0x7c));
  master.write(0x48);
  master.end();
  CHECK(engine->status().mode.display_on);
}

TEST_CASE("OSCIN keeps its rate through transfers and stops low") {
  auto [engine, bus, master] = PartOnBus("bu9796afs");
  const EdgeLog oscin(bus, Pin::Oscillator);
  bus.set_oscin(32'768);
  master.begin();
  master.write(0x7c);
  master.end();
  bus.wait(engine->part().power_on_wait + kSecond - bus.now());
  CHECK(oscin.times.size() == 65'536);
  bus.wait(20 * kMicrosecond);
  REQUIRE(bus.driven().oscillator());
  bus.set_oscin(0);
  bus.wait(kSecond);
  CHECK(oscin.times.size() == 65'538);
}

// A sensor at 40h. It acknowledges its address, and sends A5h, each bit `delay` after SCL's fall.
class Sensor final : public BusDevice {
 public:
  explicit Sensor(Time delay) : delay_(delay) {}

  void on_lines(Time time, Pins lines) override {
    const Pins before = std::exchange(lines_, lines);
    if (lines.clock() && before.clock() && before.data() && !lines.data()) pulses_ = address_ = 0;
    if (lines.clock() && !before.clock() && ++pulses_ <= 8)
      address_ = address_ << 1 | (lines.data() ? 1 : 0);
    if (lines.clock() || !before.clock()) return;
    const int answer = 0xa5 << 1 | 1;  // The acknowledge, the byte, and the master's turn.
    pull_ =
        address_ == 0x81 && pulses_ >= 8 && pulses_ <= 17 && (answer >> (17 - pulses_) & 1) == 0;
    due_ = time + delay_;
    if (delay_ == 0) run_until(time);
  }
  Time run_until(Time end) override {
    if (due_ > end) return kNoChange;
    outputs_.sda_pull = pull_;
    return std::exchange(due_, kNoChange);
  }
  [[nodiscard]] Time next_move() const override { return due_; }

 private:
  Time delay_;
  Pins lines_;
  int pulses_ = 0;
  int address_ = 0;
  bool pull_ = false;
  Time due_ = kNoChange;
};

TEST_CASE("another target shares SDA with the part") {
  const Time delay = GENERATE(0, 900) * kNanosecond;
  auto [engine, bus, master] = PartOnBus("bu9797fuv");
  Sensor sensor(delay);
  bus.add_device(sensor);
  const EdgeLog scl(bus, Pin::Clock);
  const EdgeLog sda(bus, Pin::Data);

  master.begin();
  CHECK(master.write(0x81));
  CHECK(master.read(false) == 0xa5);
  // SCL falls for the ninth time after the address's last bit, which is a 1.
  CHECK(std::ranges::count(sda.times, scl.times.at(16) + delay) == 1);
  master.begin();
  CHECK_FALSE(master.write(0x83));
  master.begin();
  CHECK(master.write(0x7c));
  master.write(0x48);
  master.end();
  CHECK(engine->status().mode.display_on);
}

TEST_CASE("the monitor tells of bytes, commands and data before the transfer ends") {
  struct Log final : BusListener {
    void on_byte(const BusByte& byte) override { text += byte.part_ack ? "A " : "N "; }
    void on_write(const Effect& /*run*/, RamWrite write) override {
      text += std::to_string(write.value) + "@" + std::to_string(write.address) + " ";
    }
    void on_effect(const Transfer& /*transfer*/, const Effect& effect) override {
      text += effect.kind == Effect::Kind::Write ? "data" : effect.name;
      text += " ";
    }
    void on_transfer(const Transfer& /*transfer*/) override { text += "end"; }
    std::string text;
  } log;
  auto [engine, bus, master] = PartOnBus("bu9796afs");
  Monitor monitor(engine->part());
  monitor.add_listener(log);
  bus.add_observer(monitor);

  master.begin();
  for (const int byte : {0x7c, 0xc8, 0x13, 0x59}) master.write(static_cast<std::uint8_t>(byte));
  bus.wait(kMicrosecond);
  monitor.advance(bus.now());
  CHECK(std::exchange(log.text, "") == "A MODESET A ADSET A 5@19 9@0 A ");
  master.end();
  monitor.advance(bus.now());
  CHECK(log.text == "data end");
}

}  // namespace
}  // namespace segdrv
