#include "sim/sources/capture/edge_maker.hpp"

#include <algorithm>
#include <utility>

namespace segdrv::capture {

namespace {

/// In nanoseconds.
struct Pace {
  int low, high, data_delay, after_begin;
};

Pace pace_of(Framing framing) {
  switch (framing) {
    case Framing::I2c:
      return {1300, 1200, 650, 650};
    case Framing::Select:
      return {250, 250, 0, 250};
  }
  return {};
}

}  // namespace

double EdgeMaker::clock_khz(Framing framing) {
  return 1e6 / (pace_of(framing).low + pace_of(framing).high);
}

EdgeMaker::EdgeMaker(const BusSpec& bus, const OnSample& on_sample)
    : bus_(bus), pass_on_(on_sample) {
  const Pace pace = pace_of(bus.framing);
  FixedTiming& timing = *this;
  timing[Interval::SclLow] = timing[Interval::AfterEnd] = pace.low * kNanosecond;
  timing[Interval::SclHigh] = pace.high * kNanosecond;
  timing[Interval::DataDelay] = pace.data_delay * kNanosecond;
  timing[Interval::AfterBegin] = pace.after_begin * kNanosecond;
  master_.set_spi_mode(3);
}

void EdgeMaker::begin(Time time) {
  if (!now_) {
    now_ = time - kMicrosecond;
    wait(kMicrosecond);
  }
  if (bus_.has(Pin::Select)) end();
  due_ = time;
  master_.begin();
  open_ = true;
}

void EdgeMaker::byte(Time time, std::uint8_t value, std::optional<bool> acknowledged) {
  wait(time - length(Interval::DataDelay) - now());
  for (int index = 7; index >= 0; --index) master_.clock_bit(is_high(value, index));
  if (bus_.acknowledges && acknowledged) master_.clock_bit(!*acknowledged);
}

void EdgeMaker::end(std::optional<Time> time) {
  due_ = time.value_or(now());
  if (std::exchange(open_, false)) master_.end();
}

void EdgeMaker::wait(Time duration) {
  if (duration <= 0) return;
  pass_on_(now(), pins_.word());
  now_ = now() + duration;
}

Time EdgeMaker::length(Interval interval) {
  const bool timed = interval == Interval::BeforeBegin || interval == Interval::BeforeEnd;
  return timed ? std::max<Time>(due_ - now(), 0) : FixedTiming::length(interval);
}

}  // namespace segdrv::capture
