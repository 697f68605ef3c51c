// Intervals on the bus that fell short of a datasheet's minimum.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

#include "sim/observers/warnings/conditions.hpp"
#include "sim/observers/warnings/warning_log.hpp"
#include "sim/part/part.hpp"

namespace segdrv {

class Breaches {
 public:
  explicit Breaches(const PartSpec& part) : part_(&part) { set_vdd(0); }

  void set_vdd(double vdd);
  /// From now on an interval may really be a sample period longer than it looks.
  void begin_capture(CaptureTraits traits) { capture_ = traits; }

  void measure(Limit limit, Time from, Time to) {
    if (limit == Limit::SelectHold && to - from == capture_.late_select) to = from;
    if (to - from < tallies_[static_cast<std::size_t>(limit)].minimum) add(limit, from, to);
  }

  /// Whether a breach of `limit` was shorter than `time`.
  [[nodiscard]] bool any_below(Limit limit, Time time) const;
  void add(const Breaches& later);
  void clear();

  /// One `timing` warning for each limit that was broken.
  void report(WarningLog& log) const;

 private:
  struct Tally {
    Time minimum = 0;
    std::int64_t count = 0;
    Time first = 0;
    Time shortest = 0;

    void add(const Tally& later);
  };

  [[gnu::cold, gnu::noinline]] void add(Limit limit, Time from, Time to);

  const PartSpec* part_;
  CaptureTraits capture_;
  std::array<Tally, kLimits> tallies_;
};

/// Measures the three limits on the clock alone.
class SclMeter {
 public:
  void on_edge(Time time, bool level, Breaches& breaches);
  [[nodiscard]] Time rose() const { return rose_; }

 private:
  Time rose_ = kLongAgo;
  Time fell_ = kLongAgo;
};

}  // namespace segdrv
