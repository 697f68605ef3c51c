#include "sim/observers/warnings/flicker_check.hpp"

#include <fmt/core.h>

#include <utility>

#include "sim/part/family.hpp"

namespace segdrv {
namespace {

constexpr int kFewestFramesASecond = 30;

bool is_slow(Time frame) { return frame > kSecond / kFewestFramesASecond + kMicrosecond; }

}  // namespace

void FlickerCheck::on_mode(const Mode& mode) {
  mode_ = mode;
  if (mode.display_on) return;
  started_.reset();
  last_frame_ = 0;
  flickering_ = false;
}

// One slow frame is a clock that paused.
void FlickerCheck::on_frame_start(Time time) {
  if (!mode_.display_on) return;
  const Time frame = time - std::exchange(started_, time).value_or(time);
  const bool flickers = is_slow(frame) && is_slow(last_frame_);
  if (flickers && !flickering_) report(time - frame - last_frame_, frame, *log_);
  flickering_ = flickers;
  last_frame_ = frame;
}

void FlickerCheck::foresee(Time now, Outlook outlook, WarningLog& log) const {
  const Time frame = mode_.frame_ticks * outlook.tick_period;
  if (mode_.display_on && !flickering_ && is_slow(frame)) report(now, frame, log);
}

void FlickerCheck::report(Time time, Time frame, WarningLog& log) const {
  log.add("flicker", time,
          fmt::format("The display runs at {:.3g} frames a second, and under {} it is likely to "
                      "flicker. The rate is set by {}{}.",
                      1 / to_seconds(frame), kFewestFramesASecond,
                      spell(*part_, Intent::FrameRate).name,
                      mode_.external_clock ? part_->bus.named(" and $OSCILLATOR") : ""));
}

}  // namespace segdrv
