#include "sim/bus/sampler.hpp"

#include <algorithm>
#include <utility>

namespace segdrv {
namespace {

// An I2C line takes a new level after this many samples.
constexpr Cycle kFilterSamples = 3;
// SDA must differ from the held level for this many samples to make a START or STOP.
constexpr Cycle kConditionSamples = 5;

}  // namespace

void Sampler::Line::turn(Time time) {
  pin = !pin;
  pin_changed = time;
}

void Sampler::Line::arm_filter(Cycle cycle) {
  due = pin == level ? kNotDue : std::min(due, cycle + kFilterSamples - 1);
}

bool Sampler::Line::follow() {
  if (level == pin) return false;
  due = kNotDue;
  level = pin;
  level_changed = pin_changed;
  return true;
}

void Sampler::set(Time time, Cycle cycle, Pins pins) {
  run_to(cycle);
  at_rest_ = false;
  const Pins moved = pins ^ std::exchange(pins_, pins);
  if (moved.clock()) scl_.turn(time);
  if (moved.data()) sda_.turn(time);
  if (!moved.any_slow_pin()) return;
  if (moved.select()) csb_.turn(time);
  if (moved.reset()) reset_.turn(time);
  if (moved[Pin::ReadClock]) read_.turn(time);
}

// The pins are still from `next_` to `end`, so only the first sample and the deadlines matter.
void Sampler::run_to(Cycle end) {
  if (end <= next_) return;
  const Cycle first = next_;
  next_ = end;
  at_rest_ = true;

  if (reset_.follow() && reset_.level) sample_reset();
  if (reset_.level) return;
  switch (framing_) {
    case Framing::I2c:
      return filter_i2c(first, end);
    case Framing::Select:
      return is_plain_ ? sample_window() : sample_window_with_reads();
  }
}

void Sampler::filter_i2c(Cycle first, Cycle end) {
  scl_.arm_filter(first);
  sda_.arm_filter(first);
  Cycle due = next_due();
  for (; due < end; due = next_due()) sample_i2c(due);
  at_rest_ = due == kNotDue;
}

void Sampler::restart(Time time) {
  run_to(cycle_at(time));
  at_rest_ = false;
  reset_.level_changed = time;
  sample_reset();
}

Cycle Sampler::next_due() const { return std::min(std::min(scl_.due, sda_.due), condition_due_); }

void Sampler::sample_reset() {
  for (Line* line : {&scl_, &sda_, &csb_, &read_}) {
    line->level = true;
    line->due = kNotDue;
    line->pin_changed = reset_.level_changed;
  }
  held_ = true;
  pulse_is_bit_ = true;
  condition_due_ = kNotDue;
  listener_->on_power_on_reset(reset_.level_changed);
}

void Sampler::sample_window() {
  if (csb_.follow()) {
    if (csb_.level) {
      listener_->on_stop(csb_.level_changed);
    } else {
      listener_->on_start(csb_.level_changed);
    }
  }
  if (scl_.follow() && scl_.level && !csb_.level) listener_->on_bit(scl_.level_changed, sda_.pin);
}

void Sampler::sample_window_with_reads() {
  const bool select_moves = csb_.follow();
  const bool ends = select_moves && csb_.level;
  const bool clock_rises = scl_.follow() && scl_.level;
  const bool read_moves = read_.follow();
  if (csb_.level && !ends) return;

  if (select_moves && !ends) listener_->on_start(csb_.level_changed);
  if (read_moves && read_.level) listener_->on_read_bit(read_.level_changed, sda_.pin);
  if (clock_rises) {
    if (!ends || takes_bit_at_deselect_) listener_->on_bit(scl_.level_changed, sda_.pin);
  } else if (read_moves && !read_.level && !ends) {
    listener_->on_read_request(read_.level_changed);
  }
  if (!ends) return;
  if (!read_.level) listener_->on_read_bit(csb_.level_changed, sda_.pin);
  listener_->on_stop(csb_.level_changed);
}

void Sampler::sample_i2c(Cycle cycle) {
  if (scl_.due == cycle && scl_.level) {
    scl_.follow();
    listener_->on_scl(scl_.level_changed, false);
    if (pulse_is_bit_) listener_->on_bit(scl_.level_changed, held_);
  }
  if (sda_.due == cycle) {
    sda_.follow();
    listener_->on_sda(sda_.level_changed, sda_.level);
  }
  if (scl_.due == cycle) {
    scl_.follow();
    listener_->on_scl(scl_.level_changed, true);
    held_ = sda_.level;
    pulse_is_bit_ = true;
  }

  if (!scl_.level || sda_.level == held_) {
    condition_due_ = kNotDue;
  } else if (condition_due_ != cycle) {
    condition_due_ = std::min(condition_due_, cycle + kConditionSamples - 1);
  } else {
    condition_due_ = kNotDue;
    held_ = sda_.level;
    pulse_is_bit_ = false;
    if (held_) {
      listener_->on_stop(sda_.level_changed);
    } else {
      listener_->on_start(sda_.level_changed);
    }
  }
}

}  // namespace segdrv
