#include "sim/sources/capture/edge_maker.hpp"

#include <algorithm>
#include <utility>

namespace segdrv::capture {

EdgeMaker::EdgeMaker(Bus bus, const OnSample& on_sample) : bus_(bus), pass_on_(on_sample) {
  // 400 kHz, or 2 MHz.
  const bool i2c = bus == Bus::I2c;
  FixedTiming& timing = *this;
  timing[Interval::SclLow] = timing[Interval::AfterEnd] = (i2c ? 1300 : 250) * kNanosecond;
  timing[Interval::SclHigh] = (i2c ? 1200 : 250) * kNanosecond;
  timing[Interval::DataDelay] = (i2c ? 650 : 0) * kNanosecond;
  timing[Interval::AfterBegin] = (i2c ? 650 : 250) * kNanosecond;
  master_.set_spi_mode(3);
}

void EdgeMaker::begin(Time time) {
  if (!now_) {
    now_ = time - kMicrosecond;
    wait(kMicrosecond);
  }
  if (bus_ == Bus::ThreeWire) end();
  due_ = time;
  master_.begin();
  open_ = true;
}

void EdgeMaker::byte(Time time, std::uint8_t value, std::optional<bool> acknowledged) {
  wait(time - length(Interval::DataDelay) - now());
  for (int index = 7; index >= 0; --index) master_.clock_bit(is_high(value, index));
  if (bus_ == Bus::I2c && acknowledged) master_.clock_bit(!*acknowledged);
}

void EdgeMaker::end(std::optional<Time> time) {
  due_ = time.value_or(now());
  if (std::exchange(open_, false)) master_.end();
}

void EdgeMaker::wait(Time duration) {
  if (duration <= 0) return;
  pass_on_(now(),
           Levels{pins_.scl} << kScl | Levels{pins_.sda} << kSda | Levels{pins_.csb} << kCsb);
  now_ = now() + duration;
}

Time EdgeMaker::length(Interval interval) {
  const bool timed = interval == Interval::BeforeBegin || interval == Interval::BeforeEnd;
  return timed ? std::max<Time>(due_ - now(), 0) : FixedTiming::length(interval);
}

}  // namespace segdrv::capture
