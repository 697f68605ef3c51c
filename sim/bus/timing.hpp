// A master's timing policy.
#pragma once

#include <array>

#include "sim/base/time.hpp"
#include "sim/part/part.hpp"

namespace segdrv {

/// "Begin" is START or the select's fall, and "end" is STOP or its rise.
enum class Interval {
  SclLow,
  DataDelay,  ///< From SCL's fall to the data's change. If negative, the data comes first.
  SclHigh,
  SclToIdle,  ///< With a select, after SCL has had to move to its idle level.
  BeforeBegin,
  AfterBegin,
  BeforeEnd,
  AfterEnd,
};

class Timing {
 public:
  virtual ~Timing() = default;

  /// Asked afresh for each interval. A clock pulse asks for `SclLow` first.
  virtual Time length(Interval interval) = 0;
  /// Whether SCL stays high after a pulse until the next, so that data may lead its fall.
  [[nodiscard]] virtual bool lingers() const { return false; }
};

/// The same lengths every time; 0 until they are set.
class FixedTiming : public Timing {
 public:
  Time& operator[](Interval interval) { return lengths_[static_cast<int>(interval)]; }
  Time length(Interval interval) override { return (*this)[interval]; }

 private:
  std::array<Time, static_cast<int>(Interval::AfterEnd) + 1> lengths_{};
};

/// A microcontroller's. At the rated speed it keeps every datasheet limit, and a transfer ends only
/// when the part has acted on all of it.
FixedTiming steady_timing(const BusSpec& bus, double hz);

}  // namespace segdrv
