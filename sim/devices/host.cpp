#include "sim/devices/host.hpp"

#include <algorithm>
#include <cmath>

namespace segdrv {
namespace {

// Fast mode wants SCL low for 1.3 us of its 2.5 us. That share suits the other modes as well.
constexpr Time kI2cLowPercent = 52;
// A part that is sending reaches its acknowledge slot within this many clocks.
constexpr int kBusClearClocks = 9;

}  // namespace

double rated_speed_hz(const Part& part) { return 1e9 / part.timing.scl_cycle; }

Host::Host(Engine& engine) : engine_(&engine) {
  set_speed(rated_speed_hz(engine.part()));
  wait(kPowerOnWait);
}

void Host::set_speed(double hz) {
  const Time period = std::llround(static_cast<double>(kSecond) / hz);
  scl_low_ = is_i2c() ? period * kI2cLowPercent / 100 : period / 2;
  scl_high_ = period - scl_low_;
}

void Host::set_spi_mode(int mode) { scl_idles_high_ = mode == 3; }

void Host::set_oscin(double hz) {
  if (hz == 0) set(&Inputs::oscin, false);
  if (hz == oscin_hz_) return;
  oscin_hz_ = hz;
  oscin_origin_ = engine_->now();
  oscin_edges_ = 0;
}

void Host::drive(const Inputs& inputs) { engine_->drive(engine_->now(), inputs); }

void Host::wait(Time duration) {
  const Time end = engine_->now() + duration;
  if (oscin_hz_ != 0) {
    for (Time edge = next_oscin_edge(); edge <= end; edge = next_oscin_edge()) {
      Inputs inputs = engine_->inputs();
      inputs.oscin = !inputs.oscin;
      ++oscin_edges_;
      engine_->drive(std::max(edge, engine_->now()), inputs);
    }
  }
  engine_->run_until(end);
}

void Host::wait_cycles(Cycle cycles) {
  wait(time_of(cycle_at(engine_->now()) + cycles) - engine_->now());
}

void Host::begin() {
  if (is_i2c()) {
    if (!engine_->inputs().scl || !engine_->sda()) {
      release_sda_while_scl_high(true);
    }
    set(&Inputs::sda, false);
    wait(scl_high_);
    set(&Inputs::scl, false);
    return;
  }
  if (engine_->inputs().scl != scl_idles_high_) {
    set(&Inputs::scl, scl_idles_high_);
    wait(scl_low_);
  }
  set(&Inputs::csb, false);
  wait(scl_high_);
}

void Host::end() {
  if (is_i2c()) {
    release_sda_while_scl_high(false);
  } else {
    wait(scl_low_);
    set(&Inputs::csb, true);
  }
  wait(std::max(scl_low_, time_of(kRestCycles + 1)));
}

bool Host::write(std::uint8_t byte) {
  for (int bit = 7; bit >= 0; --bit) clock_bit((byte >> bit & 1) != 0);
  return is_i2c() && !clock_bit(true);
}

bool Host::clock_bit(bool bit) {
  raise_scl_with(bit);
  const bool line = engine_->sda();
  if (is_i2c() || !scl_idles_high_) set(&Inputs::scl, false);
  return line;
}

std::uint8_t Host::read(bool acknowledge) {
  unsigned byte = 0;
  for (int bit = 0; bit < 8; ++bit) byte = byte << 1 | (clock_bit(true) ? 1U : 0U);
  clock_bit(!acknowledge);
  return static_cast<std::uint8_t>(byte);
}

void Host::set(bool Inputs::*pin, bool level) {
  Inputs inputs = engine_->inputs();
  inputs.*pin = level;
  drive(inputs);
}

// One low and one high phase of SCL, with the data changing a quarter into the low one.
void Host::raise_scl_with(bool sda) {
  set(&Inputs::scl, false);
  wait(scl_low_ / 4);
  set(&Inputs::sda, sda);
  wait(scl_low_ - scl_low_ / 4);
  set(&Inputs::scl, true);
  wait(scl_high_);
}

// Leaves both lines high. From a low `sda_at_rise` that is a STOP.
void Host::release_sda_while_scl_high(bool sda_at_rise) {
  for (int clocks = 0; clocks <= kBusClearClocks; ++clocks) {
    raise_scl_with(sda_at_rise);
    set(&Inputs::sda, true);
    if (engine_->sda()) return;
  }
}

Time Host::next_oscin_edge() const {
  const double half_period = static_cast<double>(kSecond) / (2 * oscin_hz_);
  return oscin_origin_ + std::llround(static_cast<double>(oscin_edges_ + 1) * half_period);
}

}  // namespace segdrv
