// What one line's volts come to: the level that it settles at, and the time that an edge takes.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <optional>
#include <span>

#include "sim/base/time.hpp"

namespace segdrv::capture {

/// The samples of one high or low, thinned out evenly to a few.
class Plateau {
 public:
  /// Edges, overshoot and ringing lie outside these quartiles.
  struct Spread {
    double lower, middle, upper;
  };

  void add(Time time, double volts) {
    if (seen_ == 0) began_ = time;
    if ((seen_++ & (stride_ - 1)) != 0) return;
    kept_[size_++] = volts;
    if (size_ < kept_.size()) return;
    size_ /= 2;
    stride_ *= 2;
    for (std::size_t index = 0; index < size_; ++index) kept_[index] = kept_[2 * index];
  }
  void clear() { seen_ = size_ = 0, stride_ = 1; }

  [[nodiscard]] std::size_t samples() const { return seen_; }
  [[nodiscard]] Time began() const { return began_; }
  /// There must be a sample. Only `clear` may follow.
  Spread spread() {
    std::ranges::sort(std::span(kept_).first(size_));
    const std::size_t quarter = (size_ - 1) / 4;
    return {kept_[quarter], kept_[size_ / 2], kept_[size_ - 1 - quarter]};
  }

 private:
  std::array<double, 32> kept_{};
  std::size_t size_ = 0;
  std::size_t seen_ = 0;
  std::size_t stride_ = 1;
  Time began_ = 0;
};

/// Times a passage from a valid low to a valid high, or back. It counts only from the first sample
/// between the two to the last, so coarse sampling and noise can only shorten it.
class EdgeTimer {
 public:
  struct Edge {
    Time began, length;
    bool rising;
    Time ended;  ///< At the first sample beyond the band.
    double first_volts, end_volts;
  };

  std::optional<Edge> add(Time time, double volts, double low, double high) {
    if (volts > low && volts < high) {
      if (!first_) {
        first_ = time;
        first_volts_ = volts;
      }
      last_ = time;
      return std::nullopt;
    }
    const bool is_high = volts >= high;
    const bool crossed = first_ && was_high_ == !is_high;
    const Edge edge{
        first_.value_or(0), last_ - first_.value_or(0), is_high, time, first_volts_, volts};
    was_high_ = is_high;
    first_.reset();
    return crossed ? std::optional(edge) : std::nullopt;
  }
  /// A passage that began by `time` is a level of its own, and no edge.
  void forget_from(Time time) {
    if (first_ && *first_ <= time) was_high_.reset();
  }

 private:
  std::optional<bool> was_high_;
  std::optional<Time> first_;
  Time last_ = 0;
  double first_volts_ = 0;
};

}  // namespace segdrv::capture
