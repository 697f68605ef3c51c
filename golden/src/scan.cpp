#include "segdrv/golden/scan.hpp"

#include <algorithm>
#include <cstring>

namespace segdrv::golden {
namespace {

struct Levels {
  Level com_selected;
  Level com_idle;
  Level seg_on;
  Level seg_off;
};

/// By `Bias`, then `Polarity`. Static drive has no idle row.
constexpr std::array<std::array<Levels, 2>, 3> kLevels{{
    {{{0, 4, 6, 2}, {6, 2, 0, 4}}},
    {{{0, 3, 6, 3}, {6, 3, 0, 3}}},
    {{{0, 0, 6, 0}, {6, 6, 0, 6}}},
}};

/// By `Duty`: the row that each COM pin follows.
constexpr std::array<std::array<int, kComs>, 3> kRowOfCom{
    {{0, 1, 2, 3}, {0, 1, 2, 1}, {0, 0, 0, 0}}};

constexpr Polarity opposite(Polarity polarity) {
  return polarity == Polarity::A ? Polarity::B : Polarity::A;
}

}  // namespace

Scan::Scan(const Part& part) : part_(&part) {
  std::fill_n(pins_.begin() + part.first_seg % kMaxAddresses, part.seg_count, 0xff);
}

void Scan::advance(const State& state, bool blink_dark) {
  if (!frame_ || ++half_slot_ == frame_->half_slots) {
    half_slot_ = 0;
    frame_ = next_frame(state.settings, blink_dark);
  }
  if (!frame_) {
    outputs_ = {};
    return;
  }
  ticks_left_ = frame_->half_slot_ticks - 1;
  if (half_slot_ % 2 == 0) take_row(*frame_, state.ram);
  drive(*frame_);
}

std::optional<Frame> Scan::next_frame(const Settings& settings, bool blink_dark) {
  const bool closing_frame_due =
      part_->commands == CommandSet::OneByte && frame_ && frame_->settings.display_on;
  if (!settings.display_on && !closing_frame_due) return std::nullopt;

  Frame frame{
      .settings = settings, .blink_dark = blink_dark, .half_slots = 2 * rows(settings.duty)};
  frame.half_slot_ticks = frame_ticks(*part_, settings) / frame.half_slots;
  if (settings.inversion == Inversion::Frame) {
    frame.polarity = next_polarity_;
    next_polarity_ = opposite(next_polarity_);
  }
  return frame;
}

void Scan::take_row(const Frame& frame, const Nibbles& ram) {
  if (!frame.settings.display_on || frame.settings.all_off || frame.blink_dark) {
    row_ = {};
  } else if (frame.settings.all_on) {
    row_ = pins_;
  } else {
    const auto com_bit = static_cast<std::uint8_t>(0x8 >> half_slot_ / 2);
    std::memcpy(row_.data(), ram.data(), ram.size());
    for (std::uint8_t& pixels : row_) pixels &= com_bit;
  }
}

void Scan::drive(const Frame& frame) {
  const Settings& settings = frame.settings;
  const bool inverted_half = settings.inversion == Inversion::Line && half_slot_ % 2 == 1;
  const Polarity polarity = inverted_half ? Polarity::B : frame.polarity;
  const Levels levels = kLevels[static_cast<int>(settings.bias)][static_cast<int>(polarity)];

  for (int com = 0; com < kComs; ++com) {
    const bool selected = kRowOfCom[static_cast<int>(settings.duty)][com] == half_slot_ / 2;
    outputs_.com[com] = selected ? levels.com_selected : levels.com_idle;
  }
  Lines segs;
  for (std::size_t i = 0; i < segs.size(); ++i) {
    segs[i] = pins_[i] & (row_[i] != 0 ? levels.seg_on : levels.seg_off);
  }
  std::memcpy(outputs_.seg.data(), segs.data(), outputs_.seg.size());
  outputs_.frame = half_slot_ == 0;
}

}  // namespace segdrv::golden
