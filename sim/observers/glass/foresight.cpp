#include "sim/observers/glass/foresight.hpp"

#include "sim/part/family.hpp"

namespace segdrv {

Measurement foresee(const PartSpec& part, const Status& status) {
  constexpr int kStartsAroundTwoFrames = 3;
  GlassMeter meter(part, nullptr);
  if (!status.mode.display_on) return meter.measure();
  Time now = 0;
  part.family->scan(part, status, [&](const OutputPins& pins, std::int64_t ticks) {
    meter.on_outputs(now, pins);
    now += ticks * (kSecond / part.tick_hz);
    return meter.frames_started() < kStartsAroundTwoFrames;
  });
  return meter.measure();
}

}  // namespace segdrv
