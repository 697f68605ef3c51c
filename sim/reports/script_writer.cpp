#include "sim/reports/script_writer.hpp"

#include <algorithm>
#include <cmath>

namespace segdrv {
namespace {

// A real bus clock wanders, and a coarse capture makes that look worse.
constexpr double kSpeedTolerance = 0.15;

double to_two_digits(double value) {
  const double step = std::pow(10, std::floor(std::log10(value)) - 1);
  return std::round(value / step) * step;
}

}  // namespace

ScriptWriter::ScriptWriter(const PartSpec& part)
    : engine_(make_engine(part, {EngineKind::Golden})),
      bus_(part, *engine_),
      speed_hz_(part.bus.rated_hz()) {
  engine_->set_tick_rate(TickRate::stopped());
  bus_.wait(part.power_on_wait);
}

void ScriptWriter::play(const script::Action& action) {
  add(action);
  script::perform(action, bus_, *engine_);
}

void ScriptWriter::wait_until(Time time) {
  if (const script::Wait wait = wait_for(time); wait.duration > 0) play(wait);
}

std::string ScriptWriter::wait_line(Time until) const {
  return wait_for(until).duration > 0 ? to_line(wait_for(until)) + '\n' : "";
}

script::Wait ScriptWriter::wait_for(Time time) const {
  return {(time - bus_.now()) / kMicrosecond * kMicrosecond};
}

void ScriptWriter::match_speed(Time bit_period) {
  if (bit_period <= 0) return;
  // A capture may have been lucky beyond this.
  const double fastest = engine_->part().bus.fastest_hz;
  const double hz = std::clamp(to_two_digits(1 / to_seconds(bit_period)), 1.0, fastest);
  if (std::abs(hz - speed_hz_) < kSpeedTolerance * speed_hz_) return;
  speed_hz_ = hz;
  play(script::Speed{hz});
}

}  // namespace segdrv
