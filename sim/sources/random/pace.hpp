#pragma once

#include "sim/sources/random/wires.hpp"

namespace segdrv::verify {

enum class Pace {
  Fastest,  ///< As fast as the core can follow, which puts the most traffic into a cycle.
  Skewed,   ///< Data changes anywhere around SCL's edges, as far as the core takes it for data.
  Rated,    ///< At the datasheet's limits.
  Slow,
  Hostile  ///< Any length for anything, so that bits are lost and data turns into START and STOP.
};

/// The master's timing under random traffic. It draws each interval afresh, and may break any rule.
class RandomTiming final : public Timing {
 public:
  RandomTiming(const BusSpec& bus, Wires& wires, Random& random);

  void set_pace(Pace pace) { ranges_ = ranges_of(pace); }
  Time length(Interval interval) override { return time_of(cycles(interval)); }
  [[nodiscard]] bool lingers() const override { return true; }

 private:
  /// In cycles. A steady clock of any phase is sampled as a length that varies by one.
  struct Ranges {
    Range low;
    Range high;
    Range skew;   ///< From SCL's fall to the data's change, which may come first.
    Range guard;  ///< On either side of START, STOP and the select's edges.
  };

  Cycle cycles(Interval interval);
  Ranges ranges_of(Pace pace);
  Ranges i2c_ranges(Pace pace);
  Ranges select_ranges(Pace pace);
  Ranges slow_ranges(int most_added);
  Ranges rated_ranges();

  const BusSpec& bus_;
  Wires& wires_;
  Random& random_;
  Ranges ranges_;
};

}  // namespace segdrv::verify
