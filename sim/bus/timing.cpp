#include "sim/bus/timing.hpp"

#include <algorithm>
#include <cmath>

namespace segdrv {

FixedTiming steady_timing(const BusSpec& bus, double hz) {
  const Time period = std::llround(static_cast<double>(kSecond) / hz);
  const Time low = period * bus.low_percent / 100;

  FixedTiming timing;
  timing[Interval::SclLow] = timing[Interval::SclToIdle] = low;
  timing[Interval::DataDelay] = low / 4;
  timing[Interval::SclHigh] = timing[Interval::AfterBegin] = period - low;
  timing[Interval::BeforeEnd] = bus.has(Pin::Select) ? low : 0;
  // A pause that is longer than a bit does not follow from the clock.
  const int pause_ns = bus.limit(Limit::SelectHigh).ns;
  const Time pause = pause_ns > bus.limit(Limit::ClockCycle).ns ? pause_ns * kNanosecond : 0;
  timing[Interval::AfterEnd] = std::max({low, pause, time_of(kRestCycles + 1)});
  return timing;
}

}  // namespace segdrv
