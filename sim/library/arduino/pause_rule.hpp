// Tells a round of loop() that will never end from one that is only late. No rule can be sure of
// that. This one lets a round go on for as long as it does something new.
#pragma once

#include <chrono>
#include <cstdint>
#include <unordered_set>

#include "sim/library/arduino/mcu.hpp"

namespace segdrv::arduino {

class PauseRule {
 public:
  void begin_round(std::chrono::nanoseconds now);
  /// A paused round waits for the test, so it says nothing of how long a round takes.
  void note_pause() { was_paused_ = true; }
  void end_round(std::chrono::nanoseconds now);

  /// To be told of every wait as it begins. Returns whether the sketch may be paused in it.
  bool allows_pause(const Mcu& board, std::chrono::nanoseconds wait);
  static bool must_finish_transfer(const Mcu& board, std::chrono::nanoseconds deadline);

 private:
  std::chrono::nanoseconds round_began_{};
  bool was_paused_ = false;
  std::chrono::nanoseconds longest_round_{};
  std::chrono::nanoseconds busy_since_{};     ///< The end of the last delay.
  std::unordered_set<std::uint64_t> delays_;  ///< Where this round has called them.
};

}  // namespace segdrv::arduino
