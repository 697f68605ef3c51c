#include "sim/sources/random/master.hpp"

namespace segdrv::verify {
namespace {

/// The two lengths that an interval of so many nanoseconds can be sampled as.
Range sampled(int nanoseconds) {
  const auto whole = static_cast<int>(nanoseconds * kNanosecond * 3 / kThreeCycles);
  return {whole, whole + 1};
}

}  // namespace

Master::Master(const Part& part, Wires& wires, Random& random)
    : part_(part), wires_(wires), random_(random) {
  set_pace(Pace::Fastest);
}

void Master::set_pace(Pace pace) {
  if (pace == Pace::Rated) {
    timing_ = rated_timing();
  } else if (pace == Pace::Slow) {
    const int half = 8 + random_.any_size(part_.bus == Bus::I2c ? 120 : 70);
    timing_ = {{half, half + 1}, {half, half + 1}, {0, half}, {half, half + 1}};
  } else {
    timing_ = part_.bus == Bus::I2c ? i2c_timing(pace) : three_wire_timing(pace);
  }
}

// docs/timing.md: a level counts after three samples, SDA may lead SCL's fall by four, and the
// part's answer is on SDA seven cycles after that fall.
Master::Timing Master::i2c_timing(Pace pace) {
  if (pace == Pace::Fastest) return {{8, 9}, {3, 4}, {0, 5}, {5, 7}};
  if (pace == Pace::Skewed) return {{8, 12}, {3, 10}, {-4, 12}, {5, 14}};
  // Mostly one interval at a time, or no transfer would get past its address.
  Timing timing = i2c_timing(Pace::Skewed);
  const int broken = random_.below(5);
  if (broken == 0 || broken == 4) timing.low = {random_.within({1, 3}), 9};
  if (broken == 1 || broken == 4) timing.high = {random_.within({1, 2}), 14};
  if (broken == 2 || broken == 4) timing.skew = {random_.within({-7, -5}), 12};
  if (broken == 3 || broken == 4) timing.guard = {0, 7};
  return timing;
}

Master::Timing Master::three_wire_timing(Pace pace) {
  if (pace == Pace::Fastest) return {{1, 2}, {1, 2}, {0, 2}, {1, 2}};
  if (pace == Pace::Skewed) return {{1, 6}, {1, 6}, {-3, 6}, {0, 6}};
  return {{random_.below(2), 4}, {random_.below(2), 4}, {-2, 4}, {0, 1}};
}

Master::Timing Master::rated_timing() {
  const BusTiming& limit = part_.timing;
  const int high = random_.coin() ? limit.scl_high : limit.scl_cycle - limit.scl_low;
  const Range low = sampled(limit.scl_cycle - high);
  const Range skew = random_.coin() ? sampled(limit.data_hold)
                                    : sampled(limit.scl_cycle - high - limit.data_setup);
  return {low, sampled(high), skew, sampled(std::max(limit.start_hold, limit.csb_setup))};
}

void Master::begin() {
  if (part_.bus == Bus::I2c) {
    if (!bus_free_) clock(true);
    hold(timing_.guard);
    wires_.set(&Inputs::sda, false);
  } else {
    scl_idles_high_ = random_.coin();
    wires_.set(&Inputs::scl, scl_idles_high_);
    hold(timing_.guard);
    wires_.set(&Inputs::csb, false);
  }
  hold(timing_.guard);
  bus_free_ = false;
}

void Master::clock(bool level) {
  wires_.begin(Unit::Bit);
  const int low = random_.within(timing_.low);
  const int skew = std::min(random_.within(timing_.skew), low);
  if (skew < 0) {
    wires_.set(&Inputs::sda, level);
    wires_.hold(-skew);
  }
  wires_.set(&Inputs::scl, false);
  wires_.hold(skew);
  wires_.set(&Inputs::sda, level);
  wires_.hold(low - std::max(skew, 0));
  wires_.set(&Inputs::scl, true);
  hold(timing_.high);
  bus_free_ = false;
}

void Master::end() {
  if (part_.bus == Bus::I2c) {
    clock(false);
    wires_.set(&Inputs::sda, true);
  } else {
    wires_.set(&Inputs::scl, scl_idles_high_);
    wires_.hold(random_.below(timing_.guard.most + 1));
    wires_.set(&Inputs::csb, true);
  }
  hold(timing_.guard);
  bus_free_ = true;
}

}  // namespace segdrv::verify
