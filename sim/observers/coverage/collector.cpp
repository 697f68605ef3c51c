#include "sim/observers/coverage/collector.hpp"

#include <algorithm>
#include <bit>
#include <utility>

namespace segdrv::verify {

void Collector::on_inputs(Time time, Pins inputs) {
  // The oscillator's pin can move on every cycle, and its edges have no bins.
  const Pins now = inputs.with(Pin::Oscillator, false);
  if (now == last_) return;
  monitor_.on_inputs(time, inputs);
  sample_wires(cycle_at(time), now, now ^ std::exchange(last_, now));
  on_pins(inputs);
}

void Collector::sample_wires(Cycle now, Pins inputs, Pins moved) {
  const int in = phase();
  if (moved.clock()) sample_pulse(Pin::Clock, !inputs.clock(), now, in);
  if (moved.data()) sample_pulse(Pin::Data, !inputs.data(), now, in);
  if (moved.select()) {
    sample_pulse(Pin::Select, !inputs.select(), now, in);
    coverage_.sample(WireCross::Select, inputs.select(), inputs.clock());
  }
  if (in != 0 && (moved.clock() || moved.data())) sample_skew(Pin::Data, inputs.clock());
  if (moved.clock() || moved.select()) sample_skew(Pin::Select, inputs.clock());
}

void Collector::sample_pulse(Pin line, bool level, Cycle now, int phase) {
  const Cycle width = now - std::exchange(changed(line), now);
  if (width == 0 || (phase == 0 && line != Pin::Select)) return;

  const auto octave = static_cast<int>(std::bit_width(static_cast<std::uint64_t>(width - 1)));
  coverage_.sample(WireCross::PulseWidth, line, level, std::min(octave, kWidthBins - 1));
  if (width <= longest_spike_) coverage_.sample(WireCross::Spike, line, level, width - 1, phase);
}

void Collector::sample_skew(Pin line, bool clock) {
  const Cycle skew = changed(line) - changed(Pin::Clock);
  if (skew >= -kMostSkew && skew <= kMostSkew) {
    coverage_.sample(WireCross::Skew, line, skew + kMostSkew, clock);
  }
}

}  // namespace segdrv::verify
