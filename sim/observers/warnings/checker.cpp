#include "sim/observers/warnings/checker.hpp"

#include <utility>

#include "sim/observers/warnings/advice.hpp"
#include "sim/observers/warnings/bus_timing.hpp"
#include "sim/observers/warnings/capture_check.hpp"
#include "sim/observers/warnings/clock_check.hpp"
#include "sim/observers/warnings/command_check.hpp"
#include "sim/observers/warnings/contrast_check.hpp"
#include "sim/observers/warnings/ram_check.hpp"
#include "sim/observers/warnings/supply_check.hpp"
#include "sim/observers/warnings/why_dark.hpp"

namespace segdrv {
namespace {

Nibbles visible_pixels(const Part& part, const Glass* glass) {
  if (glass != nullptr) return glass->wired();
  Nibbles pixels{};
  for (int address = 0; address < part.addresses; ++address) {
    pixels[address] = part.has_seg(address) ? 0xf : 0;
  }
  return pixels;
}

// `never-addressed` and `never-on`.
void check_what_never_happened(const History& history, WarningLog& log) {
  if (history.was_passed_over()) {
    log.add("never-addressed", history.traffic.began.value_or(0), explain_never_addressed(history));
  }
  if (history.first_write && !history.was_on) {
    log.add("never-on", *history.first_write,
            std::string("RAM was written, but the display never came on") +
                (history.captured ? " in the capture. " : ". ") + display_on_advice(history));
  }
}

}  // namespace

struct Checker::Checks {
  const Part& part;
  const GlassMeter& meter;
  Supply voltages;
  Nibbles visible;

  WarningLog log{};
  History history{part};
  std::unique_ptr<BusTimingCheck> timing =
      part.bus == Bus::I2c ? make_i2c_timing_check(part) : make_three_wire_timing_check(part);
  bool real_timing = true;
  Time reset_rose = 0;
  ClockCheck clock{part, log};
  CommandCheck commands{part, history, log};
  RamCheck ram{history, visible, log};
  ContrastCheck contrast{meter, visible, log};
  SupplyCheck supply{part, voltages, log};
  CaptureCheck capture{history, log};

  void follow_settings(Time time) {
    const Settings& settings = history.state.settings;
    clock.on_settings(time, settings);
    contrast.on_settings(time, settings);
    supply.on_settings(time, settings);
    ram.update(time);
  }

  // Taken as it ends: the tracer has by then handed over all that came before it.
  void on_reset_pin(Time time, bool level) {
    if (level) {
      reset_rose = time;
    } else if (cycle_at(time) > cycle_at(reset_rose)) {
      ram.on_power_on_reset(reset_rose);
      history.on_power_on_reset(reset_rose);
      follow_settings(reset_rose);
    }
  }
};

Checker::Checker(const Part& part, const Glass* glass, const GlassMeter& meter, Supply supply)
    : checks_(new Checks{part, meter, supply, visible_pixels(part, glass)}) {}

Checker::~Checker() = default;

void Checker::begin_capture(CaptureTraits traits) {
  checks_->real_timing = traits.real_timing;
  checks_->timing->allow_for(traits.sample_period);
  checks_->clock.begin_capture(traits.sample_period);
  checks_->history.begin_capture();
}

void Checker::on_inputs(Time time, const Inputs& inputs) {
  Checks& checks = *checks_;
  const Inputs before = checks.history.pins;
  checks.history.on_inputs(time, inputs);
  if (checks.real_timing) checks.timing->on_inputs(time, before, inputs);
  if (inputs.oscin != before.oscin) checks.clock.on_oscin(time, inputs.oscin);
  if (inputs.inhb != before.inhb) checks.ram.update(time);
  if (inputs.reset != before.reset) checks.on_reset_pin(time, inputs.reset);
}

void Checker::on_outputs(Time time, const Outputs& outputs) {
  if (std::exchange(in_frame_start_, outputs.frame) || !outputs.frame) return;
  checks_->ram.on_frame_start(time);
  checks_->contrast.on_frame_start();
}

void Checker::on_transfer(const Transfer& transfer) {
  Checks& checks = *checks_;
  for (const Effect& effect : transfer.effects) {
    checks.commands.on_effect(transfer, effect);
    if (effect.kind == Effect::Kind::Write) checks.ram.on_write(effect);
    checks.history.on_effect(transfer, effect);
    checks.follow_settings(effect.time);
  }
  for (const Difference& difference : transfer.differences) {
    checks.capture.on_difference(difference);
  }
  checks.history.on_transfer(transfer);
  if (transfer.ending != Transfer::Ending::Continues) checks.commands.on_transfer_end();
}

void Checker::on_picture(const Picture& picture) { checks_->contrast.on_picture(picture); }

void Checker::warn(const std::string& code, Time time, const std::string& message) {
  checks_->log.add(code, time, message);
}

std::vector<Warning> Checker::warnings(Time now) const {
  WarningLog log = checks_->log;
  checks_->timing->conclude(now, log);
  checks_->clock.conclude(now, log);
  checks_->ram.conclude(log);
  check_what_never_happened(checks_->history, log);
  return log.in_order_of_time();
}

std::optional<std::string> Checker::why_dark(Time now) const {
  const Checks& checks = *checks_;
  const Nibbles lit = checks.meter.measure().lit;
  for (int address = 0; address < kMaxAddresses; ++address) {
    if ((lit[address] & checks.visible[address]) != 0) return std::nullopt;
  }
  return explain({checks.history, checks.clock, checks.visible, now});
}

}  // namespace segdrv
