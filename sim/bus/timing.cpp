#include "sim/bus/timing.hpp"

#include <algorithm>
#include <cmath>

namespace segdrv {

FixedTiming steady_timing(Bus bus, double hz) {
  // Fast mode wants SCL low for 1.3 us of its 2.5 us. That share suits the other modes as well.
  const Time low_percent = bus == Bus::I2c ? 52 : 50;
  const Time period = std::llround(static_cast<double>(kSecond) / hz);
  const Time low = period * low_percent / 100;

  FixedTiming timing;
  timing[Interval::SclLow] = timing[Interval::SclToIdle] = low;
  timing[Interval::DataDelay] = low / 4;
  timing[Interval::SclHigh] = timing[Interval::AfterBegin] = period - low;
  timing[Interval::BeforeEnd] = bus == Bus::I2c ? 0 : low;
  timing[Interval::AfterEnd] = std::max(low, time_of(kRestCycles + 1));
  return timing;
}

}  // namespace segdrv
