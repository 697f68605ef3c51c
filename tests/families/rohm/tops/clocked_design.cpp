#include "tests/families/rohm/tops/clocked_design.hpp"

#include <utility>

namespace segdrv::test {
namespace {

Pin role_of(Wave::Pin pin) {
  if (pin == Wave::Pin::Scl) return Pin::Clock;
  return pin == Wave::Pin::Sda ? Pin::Data : Pin::Select;
}

}  // namespace

ClockedDesign::ClockedDesign(const Part& part, std::unique_ptr<Core> core, int clock_hz, Time phase)
    : timing(part.timing),
      part_(&part),
      core_(std::move(core)),
      outputs_(&core_->step(pins, false)),
      period_(static_cast<double>(kSecond) / clock_hz) {
  wait(rohm::spec_of(part).power_on_wait + phase);
}

void ClockedDesign::edge() {
  Pins line = pins.with(Pin::Data, sda());
  if (oscin_hz != 0) {
    const auto time = static_cast<Time>(static_cast<double>(cycle_) * period_);
    line.set(Pin::Oscillator, time / (kSecond / 2 / oscin_hz) % 2 != 0);
  }
  outputs_ = &core_->step(line, false);
  ++cycle_;
}

void ClockedDesign::wait(Time time) {
  now_ += time;
  while (static_cast<double>(cycle_) * period_ < static_cast<double>(now_)) edge();
}

int ClockedDesign::step() {
  now_ = static_cast<Time>(static_cast<double>(cycle_) * period_);
  edge();
  const Level* com = outputs_->com.data();
  if (com[0] == com[1] && com[0] == com[2] && com[0] == com[3]) return -1;
  for (int row = 0; row < kComs; ++row) {
    if (com[row] == 0 || com[row] == kFullSwing) return row;
  }
  return -1;
}

// The data pin is right only from its setup time to its hold time.
Wave ClockedDesign::new_wave() const {
  return Wave({.low = timing.scl_low,
               .high = timing.scl_high,
               .setup = timing.data_setup,
               .hold = timing.data_hold,
               .gap = part_->bus == Bus::I2c ? Wave::Gap::Released : Wave::Gap::Wrong,
               .start_hold = timing.start_hold,
               .start_setup = timing.start_setup,
               .stop_setup = timing.stop_setup,
               .bus_free = timing.bus_free,
               .csb_setup = timing.csb_setup,
               .csb_hold = timing.scl_high + timing.csb_hold});
}

std::string ClockedDesign::play(Wave wave) {
  for (const Wave::Clock& clock : wave.clocks()) {
    if (clock.role == Wave::Role::TargetBit) wave.look_at_sda(clock.fall + answer_ns);
  }
  return wave.play({.wait = [this](Wave::Span ns) { wait(ns * kNanosecond); },
                    .set = [this](Wave::Pin pin, bool level) { pins.set(role_of(pin), level); },
                    .sda = [this] { return sda(); }});
}

bool ClockedDesign::write(const Bytes& bytes) {
  Wave wave = new_wave();
  if (part_->bus == Bus::ThreeWire) {
    // CSB's high time comes first, so that SCL is at rest before the very first window.
    wave.set(0, Wave::Pin::Scl, false).wait(timing.csb_high).window(bytes);
  } else {
    wave.i2c("S 7c-");
    for (const std::uint8_t byte : bytes) wave.write(byte, false);
    wave.stop();
  }
  return play(wave).find('1') == std::string::npos;
}

Bytes ClockedDesign::read(int count) {
  if (play(new_wave().i2c("S 7d-")) != "0") count = 0;
  Bytes bytes;
  for (int left = count; left > 0; --left) {
    const std::string bits = play(new_wave().read(0xff, left > 1));
    bytes.push_back(static_cast<std::uint8_t>(std::stoi(bits, nullptr, 2)));
  }
  play(new_wave().stop());
  return bytes;
}

}  // namespace segdrv::test
