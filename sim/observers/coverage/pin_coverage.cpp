#include <algorithm>
#include <bit>

#include "sim/observers/coverage/collector.hpp"

namespace segdrv::verify {

void PinCoverage::on_inputs(Time time, const Inputs& inputs) {
  const Cycle now = cycle_at(time);
  const bool scl_moved = inputs.scl != last_.scl;
  if (scl_moved) on_edge(Line::Scl, inputs.scl, now);
  if (inputs.sda != last_.sda) on_edge(Line::Data, inputs.sda, now);
  if (inputs.csb != last_.csb) {
    on_edge(Line::Csb, inputs.csb, now);
    coverage_.sample(Cross::SpiMode, inputs.csb, inputs.scl);
    deselected_clocks_ = 0;
  }
  if (scl_moved || inputs.sda != last_.sda) sample_skew(Line::Data, inputs.scl);
  if (scl_moved || inputs.csb != last_.csb) sample_skew(Line::Csb, inputs.scl);
  if (scl_moved && inputs.scl && inputs.csb && ++deselected_clocks_ == 8) {
    coverage_.sample(Cross::Sequence, Sequence::ClocksWhileDeselected);
  }
  last_ = inputs;
}

void PinCoverage::on_edge(Line line, bool level, Cycle now) {
  const Cycle width = now - changed(line);
  changed(line) = now;
  const golden::Phase phase = device_.chip().phase();
  if (width == 0 || (phase == golden::Phase::Idle && line != Line::Csb)) return;

  const auto octave = static_cast<int>(std::bit_width(static_cast<std::uint64_t>(width - 1)));
  coverage_.sample(Cross::PulseWidth, line, !level, std::min(octave, kWidthBins - 1));
  if (is_i2c_ && width <= kLongestSpike)
    coverage_.sample(Cross::Spike, line, !level, width - 1, phase);
}

void PinCoverage::sample_skew(Line line, bool scl) {
  const Cycle skew = changed(line) - changed(Line::Scl);
  const bool matters = line == Line::Csb || device_.chip().phase() != golden::Phase::Idle;
  if (matters && skew >= -kMostSkew && skew <= kMostSkew) {
    coverage_.sample(Cross::Skew, line, skew + kMostSkew, scl);
  }
}

}  // namespace segdrv::verify
