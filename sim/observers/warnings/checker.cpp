#include "sim/observers/warnings/checker.hpp"

#include <algorithm>
#include <utility>

#include "sim/observers/warnings/advice.hpp"
#include "sim/observers/warnings/why_dark.hpp"

namespace segdrv {
namespace {

// `never-addressed` and `never-on`.
void check_what_never_happened(const History& history, const Slip& slip, WarningLog& log) {
  if (history.was_passed_over()) {
    log.add("never-addressed", history.traffic.began.value_or(0),
            explain_never_addressed(history, slip));
  }
  if (history.first_write && !history.was_on) {
    log.add("never-on", *history.first_write,
            std::string("RAM was written, but the display never came on") +
                (history.captured ? " in the capture. " : ". ") + display_on_advice(history, slip));
  } else if (history.last_write && !history.was_on_since_power_on) {
    log.add("never-on", *history.last_write,
            "RAM was written after a power-on reset, but the display did not come on again. " +
                display_on_advice(history, slip));
  }
}

}  // namespace

Checker::Checker(Monitor& monitor, const GlassMeter& meter)
    : monitor_(&monitor),
      meter_(&meter),
      timing_(part_->bus == Bus::I2c ? make_i2c_timing_check(monitor)
                                     : make_three_wire_timing_check(*part_)),
      open_transfer_(monitor, history_),
      slips_(monitor, visible_) {
  std::fill_n(visible_.begin() + part_->first_seg, part_->seg_count, 0xf);
  monitor.add_listener(*this);
  monitor.add_listener(*timing_);
  monitor.add_listener(power_);
}

void Checker::begin_capture(CaptureTraits traits) {
  timing_->begin_capture(traits);
  clock_.begin_capture(traits.sample_period);
  history_.begin_capture();
  capture_.begin_capture(traits);
}

void Checker::on_inputs(Time time, const Inputs& inputs) {
  const Inputs before = history_.pins;
  history_.on_inputs(time, inputs);
  slips_.on_inputs(time, inputs);
  timing_->on_inputs(time, before, inputs);
  if (inputs.oscin != before.oscin) {
    clock_.on_oscin(time, inputs.oscin);
    idle_oscin_.on_oscin(time, inputs.oscin);
  }
  if (inputs.inhb != before.inhb) ram_.update(time);
}

void Checker::on_outputs(Time time, const Outputs& outputs) {
  if (std::exchange(in_frame_start_, outputs.frame) || !outputs.frame) return;
  ram_.on_frame_start(time);
  contrast_.on_frame_start();
  flicker_.on_frame_start(time);
}

void Checker::on_power(Time time, bool on) {
  history_.powered = on;
  power_.on_power(time, on);
}

void Checker::on_power_on_reset(Time time) {
  ram_.on_power_on_reset(time);
  history_.on_power_on_reset(time);
  follow_settings(time);
}

void Checker::on_nibble(const Effect& write, int address, int nibble) {
  history_.on_nibble(write, address, nibble);
  ram_.on_nibble(write, address);
}

void Checker::on_effect(const Transfer& transfer, const Effect& effect) {
  commands_.on_effect(transfer, effect);
  history_.on_effect(transfer, effect);
  if (effect.kind == Effect::Kind::Command) follow_settings(effect.time);
}

void Checker::on_transfer(const Transfer& transfer) {
  if (transfer.ending != Transfer::Ending::Continues) commands_.on_transfer_end();
}

void Checker::follow_settings(Time time) {
  clock_.on_settings(time, history_.settings);
  contrast_.on_settings(time, history_.settings);
  supply_.on_settings(time, history_.settings, history_.powered);
  flicker_.on_settings(history_.settings);
  idle_oscin_.on_settings(time, history_.settings);
  ram_.update(time);
}

std::vector<Warning> Checker::warnings(Time now, std::optional<Outlook> outlook) const {
  WarningLog log = log_;
  supply_.conclude(log);
  timing_->conclude(log);
  clock_.conclude(now, log);
  const bool frames_come = outlook && !clock_.is_starved(now);
  ram_.conclude(log, frames_come);
  if (frames_come) contrast_.foresee(monitor_->chip().state(), log);
  if (frames_come) flicker_.foresee(now, *outlook, log);
  idle_oscin_.conclude(now, outlook, log);
  if (const Effect* write = monitor_->open_write()) commands_.conclude(*write, log);
  open_transfer_.conclude(now, log);
  check_what_never_happened(history_, history_.was_on ? Slip() : slips_.in_start(), log);
  return log.in_order_of_time();
}

std::optional<std::string> Checker::why_dark(Time now) const {
  const Nibbles lit = meter_->measure().lit;
  for (int address = 0; address < kMaxAddresses; ++address) {
    if ((lit[address] & visible_[address]) != 0) return std::nullopt;
  }
  return explain({history_, monitor_->chip().state(), clock_, visible_, now, slips_.in_start()});
}

}  // namespace segdrv
