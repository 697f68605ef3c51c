#include "sim/sources/capture/volts_survey.hpp"

#include <fmt/core.h>

#include <bit>
#include <cmath>

#include "sim/observers/supply/voltages.hpp"

namespace segdrv::capture {

VoltsSurvey::VoltsSurvey(Recording& recording, std::span<const Tap> taps, const PartSpec& part,
                         std::optional<double> vdd)
    : recording_(&recording), supply_(part) {
  std::vector<LevelJudge::Line> lines;
  for (std::size_t tap = 0; tap < taps.size(); ++tap) {
    const Channel& channel = recording.description().channels[taps[tap].channel];
    const auto pin = static_cast<Pin>(std::countr_zero(taps[tap].bit));
    has_supply_ = has_supply_ || pin == kSupply;
    if (!channel.volts) continue;
    if (pin == kSupply) {
      supply_tap_ = tap;
      usual_supply_ = channel.volts->high;
    } else if (is_high(kBusPins, pin) && channel.seems_scaled) {
      verdict_.wiring_fault = fmt::format(
          "{} moves only between {:.2f} V and {:.2f} V, which is taken for noise. Either it is "
          "never high, or the probe's scale (1x or 10x) is wrong.",
          part.bus.pin(pin).label, channel.volts->low, channel.volts->high);
    } else if (is_high(kBusPins, pin)) {
      lines.push_back({pin, tap, *channel.volts});
    }
  }

  Vdd judged{vdd.value_or(Voltages::kDefault), vdd ? Vdd::From::Option : Vdd::From::Default};
  const bool is_vdd =
      usual_supply_ > supply_threshold(part).rises_above && usual_supply_ < 2 * part.supply.vdd_max;
  if (is_vdd && !vdd) {
    judged = {usual_supply_, Vdd::From::Channel};
    if (!lines.empty()) {
      verdict_.notes.push_back(
          fmt::format("Levels are judged against the captured VDD, {:.2f} V.", judged.volts));
    }
  } else if (is_vdd && std::abs(usual_supply_ - judged.volts) > judged.volts / 10) {
    verdict_.notes.push_back(fmt::format("The captured VDD is {:.2f} V, but --vdd {:g} is obeyed.",
                                         usual_supply_, judged.volts));
  }
  if (!lines.empty()) levels_.emplace(part, judged, lines);
  if (levels_ || supply_tap_) recording.watch_volts(std::bind_front(&VoltsSurvey::add, this));
}

void VoltsSurvey::add(Time time, Levels pins, std::span<const double> volts) {
  bool is_powered = !has_supply_ || is_high(pins, kSupply);
  if (supply_tap_) is_powered = supply_.add(time, volts[*supply_tap_], is_powered);
  if (!levels_) return;
  is_powered ? levels_->add(time, pins, volts) : levels_->skip();
}

VoltsSurvey::Verdict VoltsSurvey::finish(Time first_sample) {
  std::vector<Warning>& findings = verdict_.findings;
  if (supply_tap_) findings = supply_.findings(usual_supply_, first_sample);
  if (!verdict_.wiring_fault.empty()) {
    findings.push_back({"logic-level", first_sample, 1, verdict_.wiring_fault});
  }
  if (levels_) {
    levels_->finish();
    for (Warning& warning : levels_->findings()) findings.push_back(std::move(warning));
    if (auto note = levels_->note()) verdict_.notes.push_back(std::move(*note));
    verdict_.answers_are_clear = levels_->answers_are_clear();
  }
  return std::move(verdict_);
}

}  // namespace segdrv::capture
