#include "sim/observers/glass/frame.hpp"

#include <algorithm>
#include <utility>

namespace segdrv {
namespace {

bool at_rail(Level level) { return level == 0 || level == kFullSwing; }

}  // namespace

Electrodes resting_levels(const PartSpec& part) {
  Electrodes levels;
  levels.com.fill(part.resting_level);
  for (int seg = part.first_seg; seg < part.end_seg(); ++seg) levels.seg[seg] = part.resting_level;
  return levels;
}

void MeasuredFrame::begin(Time time) {
  start = end = time;
  first_half_slot = 0;
  count_ = 0;
}

void MeasuredFrame::hold(const Electrodes& levels, Time from, Time until) {
  // Only a faulty design has more steps than half-slots; its last ones run together.
  if (!continues(levels) && count_ < steps_.size()) {
    Step& next = steps_[count_++];
    next.levels = levels;
    next.first = from;
    next.driven = 0;
  }
  Step& step = steps_[count_ - 1];
  step.last = until;
  step.driven += until - from;
}

bool MeasuredFrame::same_levels(const MeasuredFrame& other) const {
  return std::ranges::equal(steps(), other.steps(), {}, &Step::levels, &Step::levels);
}

bool MeasuredFrame::is_unbroken() const {
  Time driven = 0;
  for (const Step& step : steps()) driven += step.driven;
  return count_ > 0 && driven == length();
}

int MeasuredFrame::rows(const PartSpec& part) const {
  // Pins that rest for a whole frame are inhibited, or else dark under static drive.
  if (count_ == 0) return part.has(Pin::Inhibit) ? kComs : 1;
  int first_copy = kComs;
  int last_selected = 0;
  for (const Step& step : steps()) {
    bool has_selected = false;
    for (int com = 0; com < kComs; ++com) {
      if (!at_rail(step.levels.com[com])) continue;
      if (std::exchange(has_selected, true)) first_copy = std::min(first_copy, com);
      last_selected = std::max(last_selected, com);
    }
  }
  // Only a frame with no gap shows that a line is never selected.
  return is_unbroken() ? std::min(first_copy, last_selected + 1) : first_copy;
}

bool MeasuredFrame::reached_last_row(const PartSpec& part) const {
  return count_ > 0 && at_rail(steps_[count_ - 1].levels.com[rows(part) - 1]);
}

Pixels MeasuredFrame::lit(const PartSpec& part) const {
  Pixels lit{};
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

const Electrodes* MeasuredFrame::half_slot(int index, int half_slots) const {
  // Counting steps holds even when the clock changes in mid-frame, but needs all of them.
  if (is_unbroken()) return &steps_[index * count_ / half_slots].levels;
  const Time middle = start + length() * (2 * index + 1) / (2 * half_slots);
  for (const Step& step : steps()) {
    if (step.first <= middle && middle < step.last) return &step.levels;
  }
  return nullptr;
}

}  // namespace segdrv
