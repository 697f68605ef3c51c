#include "sim/sources/random/pace.hpp"

namespace segdrv::verify {
namespace {

/// The two lengths that an interval of so many nanoseconds can be sampled as.
Range sampled(int nanoseconds) {
  const auto whole = static_cast<int>(nanoseconds * kNanosecond * 3 / kThreeCycles);
  return {whole, whole + 1};
}

}  // namespace

RandomTiming::RandomTiming(const Part& part, Wires& wires, Random& random)
    : part_(part), wires_(wires), random_(random) {
  set_pace(Pace::Fastest);
}

void RandomTiming::set_pace(Pace pace) {
  if (pace == Pace::Rated) {
    ranges_ = rated_ranges();
  } else if (pace == Pace::Slow) {
    const int half = 8 + random_.any_size(part_.bus == Bus::I2c ? 120 : 70);
    ranges_ = {{half, half + 1}, {half, half + 1}, {0, half}, {half, half + 1}};
  } else {
    ranges_ = part_.bus == Bus::I2c ? i2c_ranges(pace) : three_wire_ranges(pace);
  }
}

// docs/timing.md: a level counts after three samples, SDA may lead SCL's fall by four, and the
// part's answer is on SDA seven cycles after that fall.
RandomTiming::Ranges RandomTiming::i2c_ranges(Pace pace) {
  if (pace == Pace::Fastest) return {{8, 9}, {3, 4}, {0, 5}, {5, 7}};
  if (pace == Pace::Skewed) return {{8, 12}, {3, 10}, {-4, 12}, {5, 14}};
  // Mostly one interval at a time, or no transfer would get past its address.
  Ranges ranges = i2c_ranges(Pace::Skewed);
  const int broken = random_.below(5);
  if (broken == 0 || broken == 4) ranges.low = {random_.within({1, 3}), 9};
  if (broken == 1 || broken == 4) ranges.high = {random_.within({1, 2}), 14};
  if (broken == 2 || broken == 4) ranges.skew = {random_.within({-7, -5}), 12};
  if (broken == 3 || broken == 4) ranges.guard = {0, 7};
  return ranges;
}

RandomTiming::Ranges RandomTiming::three_wire_ranges(Pace pace) {
  if (pace == Pace::Fastest) return {{1, 2}, {1, 2}, {0, 2}, {1, 2}};
  if (pace == Pace::Skewed) return {{1, 6}, {1, 6}, {-3, 6}, {0, 6}};
  return {{random_.below(2), 4}, {random_.below(2), 4}, {-2, 4}, {0, 1}};
}

RandomTiming::Ranges RandomTiming::rated_ranges() {
  const BusTiming& limit = part_.timing;
  const int high = random_.coin() ? limit.scl_high : limit.scl_cycle - limit.scl_low;
  const Range low = sampled(limit.scl_cycle - high);
  const Range skew = random_.coin() ? sampled(limit.data_hold)
                                    : sampled(limit.scl_cycle - high - limit.data_setup);
  return {low, sampled(high), skew, sampled(std::max(limit.start_hold, limit.csb_setup))};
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
      return part_.bus == Bus::I2c ? 0 : random_.below(ranges_.guard.most + 1);
    default:
      return random_.within(ranges_.guard);
  }
}

}  // namespace segdrv::verify
