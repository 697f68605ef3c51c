#include "sim/sources/random/pace.hpp"

namespace segdrv::verify {
namespace {

/// The two lengths that an interval of so many nanoseconds can be sampled as.
Range sampled(int nanoseconds) {
  const auto whole = static_cast<int>(nanoseconds * kNanosecond * 3 / kThreeCycles);
  return {whole, whole + 1};
}

}  // namespace

RandomTiming::RandomTiming(const BusSpec& bus, Wires& wires, Random& random)
    : bus_(bus), wires_(wires), random_(random) {
  set_pace(Pace::Fastest);
}

RandomTiming::Ranges RandomTiming::ranges_of(Pace pace) {
  if (pace == Pace::Rated) return rated_ranges();
  switch (bus_.framing) {
    case Framing::I2c:
      return i2c_ranges(pace);
    case Framing::Select:
      break;
  }
  return select_ranges(pace);
}

// docs/timing.md: a level counts after three samples, SDA may lead SCL's fall by four, and the
// part's answer is on SDA seven cycles after that fall.
RandomTiming::Ranges RandomTiming::i2c_ranges(Pace pace) {
  if (pace == Pace::Fastest) return {{8, 9}, {3, 4}, {0, 5}, {5, 7}};
  if (pace == Pace::Skewed) return {{8, 12}, {3, 10}, {-4, 12}, {5, 14}};
  if (pace == Pace::Slow) return slow_ranges(120);
  // Mostly one interval at a time, or no transfer would get past its address.
  Ranges ranges = i2c_ranges(Pace::Skewed);
  const int broken = random_.below(5);
  if (broken == 0 || broken == 4) ranges.low = {random_.within({1, 3}), 9};
  if (broken == 1 || broken == 4) ranges.high = {random_.within({1, 2}), 14};
  if (broken == 2 || broken == 4) ranges.skew = {random_.within({-7, -5}), 12};
  if (broken == 3 || broken == 4) ranges.guard = {0, 7};
  return ranges;
}

RandomTiming::Ranges RandomTiming::select_ranges(Pace pace) {
  if (pace == Pace::Fastest) return {{1, 2}, {1, 2}, {0, 2}, {1, 2}};
  if (pace == Pace::Skewed) return {{1, 6}, {1, 6}, {-3, 6}, {0, 6}};
  if (pace == Pace::Slow) return slow_ranges(70);
  return {{random_.below(2), 4}, {random_.below(2), 4}, {-2, 4}, {0, 1}};
}

RandomTiming::Ranges RandomTiming::slow_ranges(int most_added) {
  const int half = 8 + random_.any_size(most_added);
  return {{half, half + 1}, {half, half + 1}, {0, half}, {half, half + 1}};
}

RandomTiming::Ranges RandomTiming::rated_ranges() {
  const auto ns = [&](Limit limit) { return bus_.limit(limit).ns; };
  const int cycle = ns(Limit::ClockCycle);
  const int high = random_.coin() ? ns(Limit::ClockHigh) : cycle - ns(Limit::ClockLow);
  const int skew = random_.coin() ? ns(Limit::DataHold) : cycle - high - ns(Limit::DataSetup);
  const int guard = std::max(ns(Limit::StartHold), ns(Limit::SelectSetup));
  return {sampled(cycle - high), sampled(high), sampled(skew), sampled(guard)};
}

Cycle RandomTiming::cycles(Interval interval) {
  switch (interval) {
    case Interval::SclLow:
      wires_.begin(Unit::Bit);
      return random_.within(ranges_.low);
    case Interval::DataDelay:
      return random_.within(ranges_.skew);
    case Interval::SclHigh:
      return random_.within(ranges_.high);
    case Interval::SclToIdle:
      return 0;
    case Interval::BeforeEnd:
      // Before a STOP, the clock has just been high for a pulse's time.
      return bus_.has(Pin::Select) ? random_.below(ranges_.guard.most + 1) : 0;
    default:
      return random_.within(ranges_.guard);
  }
}

}  // namespace segdrv::verify
