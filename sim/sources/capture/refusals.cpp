#include "sim/sources/capture/refusals.hpp"

#include <algorithm>
#include <utility>

namespace segdrv::capture {
namespace {

// Only another pin's clock, during a long pause, makes so many changes.
constexpr std::size_t kMostHeld = 1 << 16;

}  // namespace

Refusals::Refusals(const PartSpec& part, OnMarkedPins pass_on)
    : monitor_(part), pass_on_(std::move(pass_on)) {
  monitor_.add_listener(*this);
}

void Refusals::add(Time time, Pins pins) {
  monitor_.on_inputs(time, pins);
  held_.push_back({time, pins});
  if (held_.size() < kMostHeld) return;
  overflowed_ = monitor_.pulses() % 9 != 0;
  release(time, address_refused_);
}

void Refusals::finish() {
  if (held_.empty()) return;
  const Time last = held_.back().time;
  monitor_.advance(last + time_of(kRestCycles));
  end_message(last);
}

void Refusals::on_byte(const BusByte& byte) {
  byte_refused_ = byte.answered && !byte.line_ack && monitor_.would_acknowledge() && !overflowed_;
  if (byte.use == Use::BusAddress) address_refused_ = byte_refused_;
}

void Refusals::on_bit(Time time, bool /*bit*/) {
  last_bit_ = time;
  if (monitor_.pulses() % 9 != 0) return;
  release(time, std::exchange(byte_refused_, false) || address_refused_);
  overflowed_ = false;
}

void Refusals::end_message(Time time) {
  release(last_bit_, std::exchange(address_refused_, false));
  release(time, false);
  byte_refused_ = overflowed_ = false;
}

void Refusals::release(Time until, bool refused) {
  const auto end = std::ranges::upper_bound(held_, until, {}, &Change::time);
  for (auto change = held_.begin(); change != end; ++change) {
    if (!std::exchange(clock_, change->pins.clock()) && clock_) marked_ = refused;
    pass_on_(change->time, change->pins, marked_);
  }
  held_.erase(held_.begin(), end);
}

}  // namespace segdrv::capture
