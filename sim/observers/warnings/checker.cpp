#include "sim/observers/warnings/checker.hpp"

#include <algorithm>
#include <utility>

#include "sim/observers/warnings/cures.hpp"
#include "sim/observers/warnings/effect_check.hpp"

namespace segdrv {
namespace {

constexpr int kMessagesInSearch = 32;  ///< A longer recording counts as several searches.

std::unique_ptr<BusTimingCheck> make_timing_check(Monitor& monitor) {
  switch (monitor.part().bus.framing) {
    case Framing::I2c:
      return make_i2c_timing_check(monitor);
    case Framing::Select:
      if (monitor.part().has(Pin::ReadClock)) return make_read_timing_check(monitor.part());
      return make_select_timing_check(monitor.part());
  }
  return nullptr;
}

}  // namespace

Checker::Checker(Monitor& monitor, const GlassMeter& meter)
    : monitor_(&monitor),
      meter_(&meter),
      timing_(make_timing_check(monitor)),
      open_transfer_(monitor, history_),
      wires_(monitor, history_),
      family_(part_->family->make_checks({monitor, history_, visible_, volts_, log_})),
      recorder_(monitor) {
  monitor.add_listener(*this);
  monitor.add_listener(power_);
}

void Checker::begin_capture(CaptureTraits traits) {
  timing_->begin_capture(traits);
  clock_.begin_capture(traits.sample_period);
  history_.begin_capture();
  recorder_.begin_capture();
  capture_.begin_capture(traits);
  wires_.begin_capture(traits);
}

void Checker::on_inputs(Time time, Pins inputs) {
  const Pins before = history_.pins;
  history_.on_inputs(time, inputs);
  if ((before ^ inputs).any_slow_pin() || recorder_.wants_edges() || wires_.wants_edges()) {
    return tell_every_check(time, before, inputs);
  }
  timing_->on_inputs(time, before, inputs);
}

void Checker::tell_every_check(Time time, Pins before, Pins inputs) {
  recorder_.on_inputs(time, before, inputs);
  timing_->on_inputs(time, before, inputs);
  wires_.on_inputs(time, before, inputs);
  if (!(before ^ inputs).any_slow_pin()) return;
  family_->on_inputs(time, before, inputs);
  if (inputs.oscillator() != before.oscillator()) clock_.on_oscin(time, inputs.oscillator());
  if (inputs.inhibit() == before.inhibit()) return;
  ram_.update(time);
  hint_.reset();
}

void Checker::on_outputs(Time time, const OutputPins& outputs) {
  if (std::exchange(in_frame_start_, outputs.frame) || !outputs.frame) return;
  ram_.on_frame_start(time);
  contrast_.on_frame_start();
  flicker_.on_frame_start(time);
}

void Checker::on_power(Time time, bool on) {
  history_.powered = on;
  wires_.on_power(time, on);
  power_.on_power(wires_.begins_unpowered(time) ? kLongAgo : time, on);
}

void Checker::on_power_on_reset(Time time) {
  ram_.on_power_on_reset(time);
  hint_.reset();
  history_.on_power_on_reset(time, monitor_->decoder().mode());
  follow_mode(time);
}

void Checker::on_write(const Effect& run, RamWrite write) {
  history_.on_write(run, write);
  ram_.on_write(run.time, write);
}

void Checker::on_effect(const Transfer& /*transfer*/, const Effect& effect) {
  check_effect(*part_, effect, log_);
  history_.on_effect(effect);
  hint_.reset();
  if (effect.kind == Effect::Kind::Command) follow_mode(effect.time);
}

void Checker::follow_mode(Time time) {
  clock_.on_mode(time, history_.mode);
  contrast_.on_mode(time, history_.mode);
  family_->on_mode(time);
  supply_.on_mode(time, history_.mode);
  flicker_.on_mode(history_.mode);
  ram_.update(time);
}

std::vector<Warning> Checker::warnings(Time now, std::optional<Outlook> outlook) const {
  WarningLog log = log_;
  supply_.conclude(log);
  timing_->conclude(log);
  clock_.conclude(now, log);
  const bool frames_come = outlook && !clock_.is_starved(now);
  ram_.conclude(log, frames_come);
  if (frames_come) contrast_.foresee(monitor_->decoder().status(), log);
  if (frames_come) flicker_.foresee(now, *outlook, log);
  family_->conclude(now, outlook, log);
  open_transfer_.conclude(now, log);
  wires_.conclude(now, log);
  std::vector<Warning> all = log.in_order_of_time();
  if (something_never_happened(history_) || std::ranges::any_of(all, can_try_cure)) {
    const advice::Trials tried = trials(now);
    warn_of_what_never_happened({history_, clock_, tried, hint_}, log);
    all = log.in_order_of_time();
    for (Warning& warning : all) warning.message += tried_cure(warning, tried, history_);
  }
  wires_.overrule_cures(now, all);
  return all;
}

bool Checker::is_lit() const {
  const Pixels lit = meter_->measure().lit;
  for (int address = 0; address < part_->addresses; ++address) {
    if ((lit[address] & visible_[address]) != 0) return true;
  }
  return false;
}

advice::Trials Checker::trials(Time now) const {
  return {recorder_,
          *monitor_,
          family_->idiom(),
          visible_,
          {.powered = history_.powered && !history_.pins.reset(),
           .inhibited = part_->has(Pin::Inhibit) && !history_.pins.inhibit(),
           .oscillator_pin_is_still = clock_.is_still(now)}};
}

std::optional<std::string> Checker::why_dark(Time now) const {
  if (is_lit()) return std::nullopt;
  if (auto cause = wires_.why_dark(now)) return cause;
  return explain({history_, clock_, trials(now), hint_});
}

std::optional<std::string> Checker::slip_that_hides(const PictureTest& is_wanted, Time now) const {
  if (searches_left_ <= 0 || wires_.may_have_lost_bytes(now)) return std::nullopt;
  const advice::Trials tried = trials(now);
  searches_left_ -= 1 + std::ssize(tried.traffic()) / kMessagesInSearch;
  return hint_ = explain_picture({history_, clock_, tried}, is_wanted, is_lit());
}

}  // namespace segdrv
