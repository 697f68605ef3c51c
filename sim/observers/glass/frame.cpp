#include "sim/observers/glass/frame.hpp"

#include <algorithm>

namespace segdrv {
namespace {

bool at_rail(Level level) { return level == 0 || level == kFullSwing; }

}  // namespace

void Frame::begin(Time time) {
  start = end = time;
  first_half_slot = 0;
  count_ = 0;
}

void Frame::hold(const Electrodes& levels, Time from, Time until) {
  // Only a faulty design has more steps than half-slots; its last ones run together.
  if (!continues(levels) && count_ < steps_.size()) steps_[count_++] = {levels, from, from, 0};
  Step& step = steps_[count_ - 1];
  step.last = until;
  step.driven += until - from;
}

bool Frame::same_levels(const Frame& other) const {
  return std::ranges::equal(steps(), other.steps(), {}, &Step::levels, &Step::levels);
}

int Frame::rows(const Part& part) const {
  // Pins that stay at 0 for a whole frame are inhibited, or else dark under static drive.
  if (count_ == 0) return part.has_inhb ? kComs : 1;
  for (const Step& step : steps()) {
    const auto& com = step.levels.com;
    if (at_rail(com[1]) && com[1] == com[0]) return 1;
    if (at_rail(com[1]) && com[1] == com[3]) return 3;
  }
  return kComs;
}

bool Frame::reached_last_row(const Part& part) const {
  return count_ > 0 && at_rail(steps_[count_ - 1].levels.com[rows(part) - 1]);
}

Nibbles Frame::lit(const Part& part) const {
  Nibbles lit{};
  for (const Step& step : steps()) {
    for (int com = 0; com < kComs; ++com) {
      if (!at_rail(step.levels.com[com])) continue;
      const int opposite = kFullSwing - step.levels.com[com];
      for (int seg = part.first_seg; seg < part.first_seg + part.seg_count; ++seg) {
        if (step.levels.seg[seg] == opposite) lit[seg] |= com_bit(com);
      }
    }
  }
  return lit;
}

Electrodes Frame::half_slot(int index, int half_slots) const {
  Time driven = 0;
  for (const Step& step : steps()) driven += step.driven;
  // Counting steps holds even when the clock changes in mid-frame, but needs all of them.
  if (count_ > 0 && driven == length()) return steps_[index * count_ / half_slots].levels;

  const Time middle = start + length() * (2 * index + 1) / (2 * half_slots);
  for (const Step& step : steps()) {
    if (step.first <= middle && middle < step.last) return step.levels;
  }
  return {};
}

}  // namespace segdrv
