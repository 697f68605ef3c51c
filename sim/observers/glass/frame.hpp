// One frame of the scan as the pins showed it, in constant space.
#pragma once

#include <array>
#include <cstring>
#include <span>

#include "segdrv/golden/pins.hpp"
#include "segdrv/golden/state.hpp"
#include "sim/base/time.hpp"

namespace segdrv {

/// The bit of a nibble that belongs to a COM line.
constexpr std::uint8_t com_bit(int com) { return static_cast<std::uint8_t>(8 >> com); }

struct Electrodes {
  std::array<Level, kComs> com{};
  std::array<Level, kMaxAddresses> seg{};

  // One comparison of known size, which the compiler inlines.
  bool operator==(const Electrodes& other) const {
    return std::memcmp(this, &other, sizeof other) == 0;
  }
};

class Frame {
 public:
  /// Levels that the scan held. Time with every pin at 0 is in no step, as it puts no voltage on
  /// any pixel; so INHb may interrupt a step any number of times without making another.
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
  [[nodiscard]] bool same_levels(const Frame& other) const;

  /// The duty's number of rows, from which COM lines copy another.
  [[nodiscard]] int rows(const Part& part) const;
  [[nodiscard]] bool reached_last_row(const Part& part) const;
  /// The pixels that saw the full swing.
  [[nodiscard]] Nibbles lit(const Part& part) const;
  [[nodiscard]] Electrodes half_slot(int index, int half_slots) const;

 private:
  std::array<Step, 2 * kComs> steps_;
  std::size_t count_ = 0;
};

}  // namespace segdrv
