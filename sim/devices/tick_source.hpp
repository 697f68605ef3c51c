#pragma once

#include <cstdint>
#include <limits>
#include <numeric>

#include "sim/base/time.hpp"

namespace segdrv {

/// So many ticks in so many cycles, evenly spread. The default is no rate, and stands for that of
/// the part's own oscillator.
struct TickRate {
  std::int64_t ticks = 0;
  Cycle cycles = 0;

  static constexpr TickRate of_hz(int hz) {
    return {hz / std::gcd(hz, kClockHz), kClockHz / std::gcd(hz, kClockHz)};
  }
  static constexpr TickRate every(Cycle period) { return {1, period}; }
  static constexpr TickRate stopped() { return {0, 1}; }

  bool operator==(const TickRate&) const = default;
};

/// The internal oscillator: says in which cycles the core's tick input is high.
class TickSource {
 public:
  static constexpr Cycle kNoTick = std::numeric_limits<Cycle>::max();

  /// The first tick ends the first period, which begins with cycle `origin`.
  explicit TickSource(TickRate rate, Cycle origin = 0) : rate_(rate), origin_(origin) { pass(0); }

  [[nodiscard]] TickRate rate() const { return rate_; }
  [[nodiscard]] Cycle next() const { return next_; }
  [[nodiscard]] bool ticks_always() const { return rate_.ticks == rate_.cycles; }

  /// How many ticks, from `next()` on, come before cycle `end`.
  [[nodiscard]] std::int64_t count_before(Cycle end) const {
    return end <= next_ ? 0 : ((end - origin_ + 1) * rate_.ticks - 1) / rate_.cycles - passed_;
  }

  void pass(std::int64_t ticks) {
    passed_ += ticks;
    const Cycle scaled = (passed_ + 1) * rate_.cycles;
    // The division is slow, and the rates that tick most often need none.
    next_ = rate_.ticks == 0 ? kNoTick
                             : origin_ - 1 + (rate_.ticks > 1 ? scaled / rate_.ticks : scaled);
  }

 private:
  TickRate rate_;
  Cycle origin_;
  std::int64_t passed_ = 0;
  Cycle next_ = kNoTick;
};

}  // namespace segdrv
