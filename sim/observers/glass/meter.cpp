#include "sim/observers/glass/meter.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace segdrv {
namespace {

// On the internal clock, the pins of a running scan never stand for this long.
constexpr Time kLongestPause = 20 * kMillisecond;

/// Sums of a pixel's voltage and of its square, in sixths and picoseconds.
struct Integral {
  double voltage = 0;
  double square = 0;
};

Integral integrate(const MeasuredFrame& frame, int seg, int com) {
  Integral sum;
  for (const MeasuredFrame::Step& step : frame.steps()) {
    const double voltage = step.levels.com[com] - step.levels.seg[seg];
    sum.voltage += voltage * static_cast<double>(step.driven);
    sum.square += voltage * voltage * static_cast<double>(step.driven);
  }
  return sum;
}

void append_waveforms(const PartSpec& part, const MeasuredFrame& frame, int half_slots,
                      Measurement& result) {
  const Electrodes resting = resting_levels(part);
  for (int index = 0; index < half_slots; ++index) {
    const Electrodes* driven = frame.half_slot(index, half_slots);
    const Electrodes& levels = driven != nullptr ? *driven : resting;
    for (int com = 0; com < kComs; ++com) {
      result.com_waveform[com] += static_cast<char>('0' + levels.com[com]);
    }
    for (int seg = part.first_seg; seg < part.first_seg + part.seg_count; ++seg) {
      result.seg_waveform[seg] += static_cast<char>('0' + levels.seg[seg]);
    }
  }
}

/// All but the waveforms and the rate. `before` may be `last` itself.
Measurement measure_voltages(const PartSpec& part, const MeasuredFrame& before,
                             const MeasuredFrame& last) {
  Measurement result;
  result.rms.resize(part.addresses);
  result.seg_waveform.resize(part.addresses);
  result.lit = last.lit(part);
  const auto length = static_cast<double>(last.length());
  const auto both_lengths = static_cast<double>(before.length() + last.length());
  for (int seg = part.first_seg; seg < part.first_seg + part.seg_count; ++seg) {
    for (int com = 0; com < kComs; ++com) {
      const Integral sum = integrate(last, seg, com);
      const double rms = result.rms[seg][com] = std::sqrt(sum.square / length) / kFullSwing;
      const double dc = (integrate(before, seg, com).voltage + sum.voltage) / both_lengths;
      result.dc_max = std::max(result.dc_max, std::abs(dc) / kFullSwing);
      if ((result.lit[seg] & com_bit(com)) == 0) {
        result.rms_dark_max = std::max(result.rms_dark_max, rms);
      } else if (result.rms_lit_min == 0 || rms < result.rms_lit_min) {
        result.rms_lit_min = rms;
      }
    }
  }
  return result;
}

}  // namespace

GlassMeter::GlassMeter(const PartSpec& part, std::function<void(const Picture&)> on_picture)
    : part_(&part), on_picture_(std::move(on_picture)) {}

void GlassMeter::on_outputs(Time time, const OutputPins& outputs) {
  advance(time);
  if (same_levels(outputs.com, levels_.com) && outputs.frame == frame_pin_ &&
      outputs.seg == levels_.seg)
    return;

  record_levels(time);
  if (outputs.frame != frame_pin_) progressed_ = time;
  if (outputs.frame && !frame_pin_) {
    // A frame that was stopped in the middle is no picture, however soon the next one starts.
    if (scanning_ && !(blank_ && part_->stops_mid_frame)) close_frame(time);
    frames_[open_].begin(time);
    scanning_ = true;
    ++frames_started_;
  } else if (!outputs.frame && frame_pin_) {
    frames_[open_].first_half_slot = time - frames_[open_].start;
  }

  levels_.com = outputs.com;
  levels_.seg = outputs.seg;
  blank_ = levels_ == resting_;
  frame_pin_ = outputs.frame;
  changed_ = time;
  if (!blank_ && !frames_[open_].continues(levels_)) progressed_ = time;
}

void GlassMeter::advance(Time time) {
  now_ = std::max(now_, time);
  if (scanning_ && blank_) notice_rest();
}

void GlassMeter::record_levels(Time until) {
  if (scanning_ && !blank_ && until > changed_) frames_[open_].hold(levels_, changed_, until);
}

void GlassMeter::close_frame(Time end) {
  MeasuredFrame& frame = frames_[open_];
  frame.end = end;
  scanning_ = false;
  if (frame.length() == 0) return;

  // Nearly every frame repeats the two before it, in the polarity of the earlier one.
  const bool repeats = whole_frames_ == 2 && steady_ && frame.same_levels(closed_frame(2));
  open_ = (open_ + 1) % 3;
  whole_frames_ = std::min(whole_frames_ + 1, 2);
  if (repeats) return;

  const Pixels lit = frame.lit(*part_);
  steady_ = lit == lit_;
  show({end, lit, frame.start});
}

// Pins at rest may be inhibited, or under static drive. Only when they stay so for a frame's time,
// with no new frame, has the scan come to rest.
void GlassMeter::notice_rest() {
  const MeasuredFrame& frame = frames_[open_];
  const Time frame_time = frame.first_half_slot * 2 * frame.rows(*part_);
  const Time dark_at =
      changed_ + (frame_pin_ ? kSlowestFrame : std::min(frame_time, kSlowestFrame));
  if (now_ <= dark_at) return;

  // A frame that power-on reset cut short is not judged.
  if (frame.reached_last_row(*part_)) close_frame(changed_);
  scanning_ = false;
  whole_frames_ = 0;
  show({dark_at, {}, dark_at});
}

void GlassMeter::show(const Picture& picture) {
  if (picture.lit == lit_) return;
  lit_ = picture.lit;
  if (on_picture_) on_picture_(picture);
}

bool GlassMeter::frozen() const {
  if (!scanning_) return false;
  // The last frame may have been frozen itself, so this one's own pace counts too.
  const Time pace = frames_[open_].first_half_slot * 2 * kComs;
  const Time last_length = closed_frame(1).length();
  const Time frame_time = pace == 0 ? last_length : std::min(pace, last_length);
  return now_ - progressed_ > std::max(frame_time, kLongestPause);
}

Measurement GlassMeter::measure() const {
  if (whole_frames_ == 0 || frozen()) {
    MeasuredFrame standing;
    standing.end = 1;
    standing.hold(levels_, 0, 1);
    Measurement result = measure_voltages(*part_, standing, standing);
    append_waveforms(*part_, standing, 2 * 2 * kComs, result);
    return result;
  }

  Measurement result = measure_voltages(*part_, closed_frame(whole_frames_), closed_frame(1));
  result.frame_hz = 1 / to_seconds(closed_frame(1).length());
  result.half_slots = 2 * closed_frame(1).rows(*part_);
  for (int age = whole_frames_; age > 0; --age) {
    append_waveforms(*part_, closed_frame(age), 2 * closed_frame(age).rows(*part_), result);
  }
  return result;
}

}  // namespace segdrv
