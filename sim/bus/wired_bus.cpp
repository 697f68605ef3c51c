#include "sim/bus/wired_bus.hpp"

#include <algorithm>
#include <utility>

namespace segdrv {

WiredBus::WiredBus(const PartSpec& part, BusDevice& device)
    : spec_(&part.bus), part_(&device), timing_(steady_timing(part.bus, part.bus.rated_hz())) {}

void WiredBus::add_device(BusDevice& other) {
  others_.push_back(&other);
  other.on_lines(now_, lines_);
  update_lines();
}

void WiredBus::add_observer(Observer& observer) {
  input_observers_.push_back(&observer);
  observer.on_inputs(last_change_, observed_);
  add_observer(static_cast<OutputObserver&>(observer));
}

void WiredBus::add_observer(OutputObserver& observer) {
  output_observers_.push_back(&observer);
  observer.on_outputs(last_change_, part_->outputs());
}

void WiredBus::set_oscin(double hz) {
  if (hz == 0) set(Pin::Oscillator, false);
  if (hz == oscin_hz_) return;
  oscin_hz_ = hz;
  oscin_origin_ = now_;
  oscin_edges_ = 0;
  next_oscin_edge_ = kNoChange;
  if (hz == 0) return;
  oscin_half_period_ = static_cast<double>(kSecond) / (2 * hz);
  plan_oscin_edge();
  plan_oscin_edge();  // The first call only fills `oscin_edge_after_`.
}

void WiredBus::set_power(bool on) {
  powered_ = on;
  update_lines();
}

void WiredBus::set_listen_only(bool listen_only) {
  listen_only_ = listen_only;
  update_lines();
}

void WiredBus::pass_on(Pins inputs) {
  observed_ = lines_ = inputs;
  tell_observers();
  part_->on_lines(now_, lines_);
}

void WiredBus::wait(Time duration) {
  const Time end = now_ + duration;
  // Nearly every wait is a short one, in which nothing happens.
  const bool is_simple = duration > 0 && end < next_oscin_edge_ && others_.empty();
  if (!is_simple || !part_reaches(end)) wait_until(end);
}

void WiredBus::wait_until(Time end) {
  if (end < now_) throw std::invalid_argument("time cannot run backwards");
  if (next_oscin_edge_ <= end && end > now_) run_oscin_until(end);
  run_until(end);
}

void WiredBus::run_oscin_until(Time end) {
  while (next_oscin_edge_ <= end) {
    run_until(next_oscin_edge_);
    plan_oscin_edge();
    set(Pin::Oscillator, !driven_.oscillator());
  }
}

inline void WiredBus::run_until(Time end) {
  if (!others_.empty()) return run_with_others_until(end);
  while (now_ < end) part_reaches(end);
}

// The part cannot foretell its outputs, so it goes first, and only as far as the others allow.
void WiredBus::run_with_others_until(Time end) {
  while (now_ < end) {
    Time step = end;
    for (const BusDevice* other : others_) step = std::clamp(other->next_move(), now_ + 1, step);
    if (!part_reaches(step)) continue;
    for (BusDevice* other : others_) {
      while (other->run_until(step) != kNoChange) update_lines();
    }
  }
}

// Returns false if a change of the part's outputs has stopped the time short of `end`.
inline bool WiredBus::part_reaches(Time end) try {
  const Time change = part_->run_until(end);
  now_ = std::min(change, end);
  if (change != kNoChange) take_outputs();
  return change == kNoChange;
} catch (const DeviceFault& fault) {
  now_ = fault.time;
  throw;
}

void WiredBus::take_outputs() {
  last_change_ = now_;
  update_lines();
  for (OutputObserver* observer : output_observers_) observer->on_outputs(now_, part_->outputs());
}

void WiredBus::update_lines() {
  Pins pins = driven_;
  if (!powered_) pins = pins.with(Pin::Reset, true);
  for (const BusDevice* other : others_) {
    if (other->outputs().sda_pull) pins = pins.with(Pin::Data, false);
  }
  const bool inputs_changed = std::exchange(observed_, pins) != pins;
  if (listen_only_) {
    if (clock_hidden_) pins = pins.with(Pin::Clock, false);
  } else if (part_->outputs().sda_pull) {
    pins = pins.with(Pin::Data, false);
  }
  const bool lines_changed = std::exchange(lines_, pins) != pins;

  master_alone_ = powered_ && !listen_only_ && others_.empty() && !part_->outputs().sda_pull;

  if (inputs_changed) tell_observers();
  if (!lines_changed) return;
  part_->on_lines(now_, lines_);
  if (!others_.empty()) tell_others();
}

inline void WiredBus::tell_observers() {
  last_change_ = now_;
  for (Observer* observer : input_observers_) observer->on_inputs(now_, observed_);
}

void WiredBus::tell_others() {
  for (BusDevice* other : others_) other->on_lines(now_, lines_);
  update_lines();  // One may have answered at once.
}

void WiredBus::plan_oscin_edge() {
  const double since_origin = static_cast<double>(++oscin_edges_) * oscin_half_period_;
  next_oscin_edge_ = std::exchange(oscin_edge_after_, oscin_origin_ + nearest_time(since_origin));
}

}  // namespace segdrv
