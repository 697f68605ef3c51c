#include "sim/observers/supply/current_meter.hpp"

#include <algorithm>

namespace segdrv {
namespace {

// A figure that was measured outranks one that is scaled.
Microamps in_mode(const SupplyCurrent& figures, int mode) {
  if (mode == static_cast<int>(Power::Normal) && figures.normal.max != 0) return figures.normal;
  const double ratio = figures.by_mode.at(mode) / figures.by_mode.front();
  return {figures.save1.typical * ratio, figures.save1.max * ratio};
}

}  // namespace

void CurrentMeter::on_effect(const Transfer& /*transfer*/, const Effect& effect) {
  if (effect.kind != Effect::Kind::Command || activity_ == kOff) return;
  change_to(effect.settings.display_on ? static_cast<int>(effect.settings.power) : kStandby,
            effect.time);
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

CurrentEstimate CurrentMeter::estimate(Time now) const {
  CurrentMeter ended = *this;
  ended.change_to(kOff, now);
  const auto share = [&](int activity) {
    return to_seconds(ended.spent_.at(activity)) / to_seconds(std::max<Time>(now, 1));
  };

  // Where there is no typical figure, the maximum keeps a budget on the safe side.
  const Microamps standby = figures_->standby;
  const double resting = (standby.typical != 0 ? standby.typical : standby.max) * share(kStandby);
  CurrentEstimate sum{resting, standby.max * share(kStandby), resting};
  for (int mode = 0; mode < kStandby; ++mode) {
    sum.typical_ua += in_mode(*figures_, mode).typical * share(mode);
    sum.max_ua += in_mode(*figures_, mode).max * share(mode);
    sum.lowest_mode_ua += figures_->save1.typical * share(mode);
  }
  return sum;
}

}  // namespace segdrv
