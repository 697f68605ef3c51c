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

/// A bus master for either bus. Unlike `Host`, it draws each interval afresh and may break any
/// rule.
class Master {
 public:
  Master(const Part& part, Wires& wires, Random& random);

  void set_pace(Pace pace);

  /// START, repeated START, or CSB falling in SPI mode 0 or 3.
  void begin();
  /// One clock pulse, which leaves SCL high.
  void clock(bool level);
  /// STOP, or CSB rising.
  void end();

 private:
  /// In cycles. A steady clock of any phase is sampled as a length that varies by one.
  struct Timing {
    Range low;
    Range high;
    Range skew;   ///< From SCL's fall to the data's change, which may come first.
    Range guard;  ///< On either side of START, STOP and CSB's edges.
  };

  Timing i2c_timing(Pace pace);
  Timing three_wire_timing(Pace pace);
  Timing rated_timing();
  void hold(Range range) { wires_.hold(random_.within(range)); }

  const Part& part_;
  Wires& wires_;
  Random& random_;
  Timing timing_;
  bool scl_idles_high_ = false;
  bool bus_free_ = true;
};

}  // namespace segdrv::verify
