#include "sim/tools/mapping/learn/timeline.hpp"

#include <utility>

namespace segdrv::mapping {

Timeline::Timeline(Session& session, std::string file, const std::vector<Time>& times,
                   std::array<PixelHistory, kPixels>& history)
    : session_(&session), file_(std::move(file)), times_(times), history_(&history) {
  session.add_listener(*this);
}

std::vector<std::optional<PixelSet>> Timeline::finish() {
  session_->finish();
  record(session_->bus().now());
  pictures_.resize(times_.size(), lit_);
  return pictures_;
}

PixelSet Timeline::all_pixels() const {
  return pixels_of(session_->part(), session_->engine().status().mode.rows);
}

PixelSet Timeline::own_pixels(const Pixels& lit) const { return to_set(lit) & all_pixels(); }

void Timeline::on_transfer(const Transfer& transfer) {
  while (quiet_since_.size() < times_.size() && times_[quiet_since_.size()] < transfer.start) {
    quiet_since_.push_back(last_transfer_end_);
  }
  last_transfer_end_ = transfer.end;
}

void Timeline::on_picture(const Picture& picture) {
  // A frame with a write in it counts only if the next frame repeats it.
  const Time frame = standing_.time - standing_.frame_start;
  const bool was_passing = standing_.mixed && picture.frame_start < standing_.time + frame / 2;
  if (!was_passing) record(picture.frame_start);

  for (std::size_t index = pictures_.size();
       index < times_.size() && times_[index] < picture.frame_start; ++index) {
    // A write late in a frame leaves that frame as it was, though the text has changed.
    const Time busy_until = index < quiet_since_.size() ? quiet_since_[index] : last_transfer_end_;
    const bool was_overtaken = std::min(busy_until, times_[index]) > picture.frame_start - frame;
    pictures_.push_back(was_passing || was_overtaken ? std::nullopt : std::optional(lit_));
  }
  standing_ = picture;
  lit_ = own_pixels(picture.lit);
  is_lamp_test_ = lit_ == all_pixels();
}

void Timeline::record(Time until) {
  constexpr std::size_t kKeptSpells = 100;
  // It lights pixels that have no shape, too.
  if (is_lamp_test_) return;
  for (const int pixel : members_of(lit_)) {
    PixelHistory& history = (*history_)[pixel];
    if (!recorded_[pixel] && ++history.spells <= static_cast<std::int64_t>(kKeptSpells)) {
      history.first_spells.push_back({file_, standing_.frame_start});
    }
    if (history.spells == std::ssize(history.first_spells))
      history.first_spells.back().until = until;
  }
  recorded_ = lit_;
}

}  // namespace segdrv::mapping
