#include "sim/bus/wired_bus.hpp"

#include <algorithm>
#include <cmath>

namespace segdrv {

WiredBus::WiredBus(const Part& part, BusDevice& device)
    : kind_(part.bus), part_(&device), timing_(steady_timing(kind_, rated_speed_hz(part))) {}

void WiredBus::add_device(BusDevice& other) {
  others_.push_back(&other);
  other.on_lines(now_, lines_);
  update_lines();
}

void WiredBus::add_observer(Observer& observer) {
  observers_.push_back(&observer);
  observer.on_inputs(last_change_, observed_);
  observer.on_outputs(last_change_, part_->outputs());
}

void WiredBus::set_oscin(double hz) {
  if (hz == 0) set(&Inputs::oscin, false);
  if (hz == oscin_hz_) return;
  oscin_hz_ = hz;
  oscin_origin_ = now_;
  oscin_edges_ = 0;
}

void WiredBus::set_power(bool on) {
  powered_ = on;
  update_lines();
}

void WiredBus::set_listen_only(bool listen_only) {
  listen_only_ = listen_only;
  update_lines();
}

void WiredBus::drive(const Inputs& inputs) {
  driven_ = inputs;
  update_lines();
}

void WiredBus::set(bool Inputs::*pin, bool level) {
  if (driven_.*pin == level) return;
  driven_.*pin = level;
  if (!others_.empty() || pin == &Inputs::reset) return update_lines();

  // The usual case: one line, and no other device.
  observed_.*pin = level;
  last_change_ = now_;
  const bool is_held_low = pin == &Inputs::sda && !listen_only_ && part_->outputs().sda_pull;
  if (!is_held_low) lines_.*pin = level;
  for (Observer* observer : observers_) observer->on_inputs(now_, observed_);
  if (!is_held_low) part_->on_lines(now_, lines_);
}

void WiredBus::wait(Time duration) {
  if (duration < 0) throw std::invalid_argument("time cannot run backwards");
  if (duration == 0) return;
  const Time end = now_ + duration;
  if (oscin_hz_ != 0) {
    for (Time edge = next_oscin_edge(); edge <= end; edge = next_oscin_edge()) {
      run_until(std::max(edge, now_));
      ++oscin_edges_;
      set(&Inputs::oscin, !driven_.oscin);
    }
  }
  run_until(end);
}

// The part cannot foretell its outputs, so it goes first, and only as far as the others allow.
void WiredBus::run_until(Time end) try {
  while (now_ < end) {
    Time step = end;
    for (const BusDevice* other : others_) step = std::clamp(other->next_move(), now_ + 1, step);

    const bool pulled = part_->outputs().sda_pull;
    if (const std::optional<Time> change = part_->run_until(step)) {
      last_change_ = now_ = *change;
      if (part_->outputs().sda_pull != pulled) update_lines();
      for (Observer* observer : observers_) observer->on_outputs(now_, part_->outputs());
      continue;
    }
    now_ = step;
    for (BusDevice* other : others_) {
      while (other->run_until(step)) update_lines();
    }
  }
} catch (const DeviceFault& fault) {
  now_ = fault.time;
  throw;
}

void WiredBus::update_lines() {
  Inputs inputs = driven_;
  if (!powered_) inputs.reset = true;
  for (const BusDevice* other : others_) inputs.sda = inputs.sda && !other->outputs().sda_pull;
  const bool inputs_changed = inputs != observed_;
  observed_ = inputs;
  inputs.sda = inputs.sda && (listen_only_ || !part_->outputs().sda_pull);
  const bool lines_changed = inputs != lines_;
  lines_ = inputs;

  if (inputs_changed) {
    last_change_ = now_;
    for (Observer* observer : observers_) observer->on_inputs(now_, observed_);
  }
  if (!lines_changed) return;
  part_->on_lines(now_, lines_);
  for (BusDevice* other : others_) other->on_lines(now_, lines_);
  if (!others_.empty()) update_lines();  // One may have answered at once.
}

Time WiredBus::next_oscin_edge() const {
  const double half_period = static_cast<double>(kSecond) / (2 * oscin_hz_);
  return oscin_origin_ + std::llround(static_cast<double>(oscin_edges_ + 1) * half_period);
}

}  // namespace segdrv
