// One frame of the scan as the pins showed it, in constant space.
#pragma once

#include <array>
#include <span>

#include "sim/base/time.hpp"
#include "sim/part/part.hpp"
#include "sim/part/pins.hpp"

namespace segdrv {

struct Electrodes {
  ComLevels com{};
  SegLevels seg;

  bool operator==(const Electrodes& other) const {
    return same_levels(com, other.com) && seg == other.seg;
  }
};

/// While nothing is scanned. No pixel has a voltage then.
Electrodes resting_levels(const PartSpec& part);

class MeasuredFrame {
 public:
  /// Levels that the scan held. Time with every pin at rest is in no step, as it puts no voltage on
  /// any pixel; so the inhibit pin may interrupt a step any number of times without making another.
  struct Step {
    Electrodes levels;
    Time first = 0;
    Time last = 0;
    Time driven = 0;
  };

  Time start = 0;
  Time end = 0;
  Time first_half_slot = 0;  ///< How long the frame pin was high; 0 until it falls.

  void begin(Time time);
  void hold(const Electrodes& levels, Time from, Time until);

  [[nodiscard]] Time length() const { return end - start; }
  [[nodiscard]] std::span<const Step> steps() const { return {steps_.data(), count_}; }
  [[nodiscard]] bool continues(const Electrodes& levels) const {
    return count_ > 0 && steps_[count_ - 1].levels == levels;
  }
  [[nodiscard]] bool same_levels(const MeasuredFrame& other) const;

  /// The duty's number of rows. A COM line beyond them copies another, or is never selected.
  [[nodiscard]] int rows(const PartSpec& part) const;
  [[nodiscard]] bool reached_last_row(const PartSpec& part) const;
  /// The pixels that saw the full swing.
  [[nodiscard]] Pixels lit(const PartSpec& part) const;
  /// Null if the pins were at rest in it.
  [[nodiscard]] const Electrodes* half_slot(int index, int half_slots) const;

 private:
  /// Whether the pins were never at rest in it.
  [[nodiscard]] bool is_unbroken() const;

  std::array<Step, 2 * kComs> steps_;
  std::size_t count_ = 0;
};

}  // namespace segdrv
