#include "sim/observers/supply/current_meter.hpp"

#include <algorithm>

namespace segdrv {

void CurrentMeter::on_effect(const Transfer& /*transfer*/, const Effect& effect) {
  if (effect.kind != Effect::Kind::Command || activity_ == kOff) return;
  const Mode& mode = effect.mode;
  change_to(mode.display_on || mode.stays_awake ? kFirstMode + mode.power : kStandby, effect.time);
}

void CurrentMeter::on_power_on_reset(Time time) {
  if (activity_ != kOff) change_to(kStandby, time);
}

void CurrentMeter::on_power(Time time, bool on) { change_to(on ? kStandby : kOff, time); }

void CurrentMeter::change_to(int activity, Time time) {
  time = std::max(time, since_);
  spent_.at(activity_) += time - since_;
  activity_ = activity;
  since_ = time;
}

CurrentEstimate CurrentMeter::estimate(Time now, double vdd) const {
  const Currents& figures = vdd < part_->high_vdd ? part_->currents : part_->high_vdd_currents;
  CurrentMeter ended = *this;
  ended.change_to(kOff, now);
  const auto share = [&](int activity) {
    return to_seconds(ended.spent_.at(activity)) / to_seconds(std::max<Time>(now, 1));
  };

  // Where there is no typical figure, the maximum keeps a budget on the safe side.
  const Microamps standby = figures.standby;
  const double resting = (standby.typical != 0 ? standby.typical : standby.max) * share(kStandby);
  const PowerMode& lowest = figures.power_modes.front();
  CurrentEstimate sum{resting, standby.max * share(kStandby), resting, lowest.name};
  int activity = kFirstMode;
  for (const PowerMode& mode : figures.power_modes) {
    const double in_mode = share(activity++);
    sum.typical_ua += mode.current.typical * in_mode;
    sum.max_ua += mode.current.max * in_mode;
    sum.lowest_mode_ua += lowest.current.typical * in_mode;
  }
  return sum;
}

}  // namespace segdrv
