#include "sim/observers/glass/foresight.hpp"

#include "segdrv/golden/scan.hpp"

namespace segdrv {

Measurement foresee(const Part& part, const State& state) {
  constexpr int kStartsAroundTwoFrames = 3;
  GlassMeter meter(part, nullptr);
  golden::Scan scan(part);
  Time now = 0;
  while (state.settings.display_on && meter.frames_started() < kStartsAroundTwoFrames) {
    scan.advance(state, false);
    meter.on_outputs(now, scan.outputs());
    now += (scan.ticks_left() + 1) * (kSecond / kOscillatorHz);
  }
  return meter.measure();
}

}  // namespace segdrv
