#include "sim/library/arduino/pause_rule.hpp"

#include <unwind.h>

#include <algorithm>

namespace segdrv::arduino {
namespace {

// Anything shorter is a poll, or spaces the edges of a transfer.
constexpr std::chrono::milliseconds kShortestDelay{1};
// Time enough to rewrite the whole display several times.
constexpr std::chrono::milliseconds kLongestUpdate{100};
constexpr std::chrono::seconds kLongestTransfer{1};

// A hash of the return addresses, so that two calls of one helper are two places.
std::uint64_t place_in_sketch() {
  struct Walk {
    std::uint64_t hash = 0;
    int frames_left = 16;  // Endless recursion must come to repeat itself too.
  } walk;
  _Unwind_Backtrace(
      [](_Unwind_Context* frame, void* state) {
        Walk& so_far = *static_cast<Walk*>(state);
        so_far.hash = so_far.hash * 1'000'003 + _Unwind_GetIP(frame);
        return --so_far.frames_left > 0 ? _URC_NO_REASON : _URC_END_OF_STACK;
      },
      &walk);
  return walk.hash;
}

}  // namespace

void PauseRule::begin_round(std::chrono::nanoseconds now) {
  round_began_ = busy_since_ = now;
  was_paused_ = false;
  if (!delays_.empty()) delays_.clear();
}

void PauseRule::end_round(std::chrono::nanoseconds now) {
  if (!was_paused_) longest_round_ = std::max(longest_round_, now - round_began_);
}

bool PauseRule::allows_pause(const Mcu& board, std::chrono::nanoseconds wait) {
  const auto now = board.now();
  const bool is_delay = wait >= kShortestDelay;
  if (is_delay) busy_since_ = now + wait;
  const bool is_usual = now + wait - round_began_ <= longest_round_ + longest_round_ / 10;
  if (is_usual && !board.punctual) return false;
  if (is_delay) return board.punctual || !delays_.insert(place_in_sketch()).second;
  const bool only_polls = now - std::max(busy_since_, board.last_output) >= kShortestDelay;
  return only_polls || now - busy_since_ >= kLongestUpdate;
}

bool PauseRule::must_finish_transfer(const Mcu& board, std::chrono::nanoseconds deadline) {
  return board.in_transfer && board.now() - board.last_bus_edge < kLongestUpdate &&
         board.now() - deadline < kLongestTransfer;
}

}  // namespace segdrv::arduino
