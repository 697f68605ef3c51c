#include "sim/sources/capture/edge_maker.hpp"

#include <algorithm>

namespace segdrv::capture {
namespace {

// 400 kHz. Each half of SCL's low time, and its high time.
constexpr Time kI2cHalfLow = 650 * kNanosecond;
constexpr Time kI2cHigh = 1200 * kNanosecond;
// 2 MHz.
constexpr Time kThreeWireHalf = 250 * kNanosecond;

}  // namespace

void EdgeMaker::begin(Time time) {
  if (!now_) {
    pass_on_(time - kMicrosecond, levels_);
    now_ = time;
  }
  if (bus_ == Bus::ThreeWire) {
    end();
    wait_until(time);
    set(kCsb, false, kThreeWireHalf);
  } else {
    if (open_) {
      set(kSda, true, kI2cHalfLow);
      set(kScl, true, kI2cHigh);
    }
    wait_until(time);
    set(kSda, false, kI2cHalfLow);
    set(kScl, false, kI2cHalfLow);
  }
  open_ = true;
}

void EdgeMaker::byte(Time time, std::uint8_t value, std::optional<bool> acknowledged) {
  wait_until(time);
  for (int index = 7; index >= 0; --index) clock(is_high(value, index));
  if (bus_ == Bus::I2c && acknowledged) clock(!*acknowledged);
}

void EdgeMaker::end(std::optional<Time> time) {
  if (!open_) return;
  open_ = false;
  if (bus_ == Bus::I2c) {
    set(kSda, false, kI2cHalfLow);
    set(kScl, true, kI2cHigh);
  }
  wait_until(time.value_or(now()));
  set(bus_ == Bus::I2c ? kSda : kCsb, true, bus_ == Bus::I2c ? 2 * kI2cHalfLow : kThreeWireHalf);
}

void EdgeMaker::wait_until(Time time) { now_ = std::max(now(), time); }

void EdgeMaker::clock(bool data) {
  if (bus_ == Bus::I2c) {
    set(kSda, data, kI2cHalfLow);
    set(kScl, true, kI2cHigh);
    set(kScl, false, kI2cHalfLow);
  } else {
    levels_ &= ~bit(kScl);
    set(kSda, data, kThreeWireHalf);
    set(kScl, true, kThreeWireHalf);
  }
}

void EdgeMaker::set(Pin pin, bool level, Time hold) {
  levels_ = level ? levels_ | bit(pin) : levels_ & ~bit(pin);
  pass_on_(now(), levels_);
  now_ = now() + hold;
}

}  // namespace segdrv::capture
