#include <cstdlib>

#include "sim/families/rohm/verify/collector.hpp"

namespace segdrv::rohm {
namespace {

Drive drive_of(const Settings& settings) {
  if (settings.duty == Duty::Static) return Drive::Static;
  if (settings.duty == Duty::Third) return Drive::ThirdDuty;
  return settings.bias == Bias::Half ? Drive::HalfBias : Drive::ThirdBias;
}

ScanState scan_state(const golden::Scan& scan) {
  const std::optional<golden::Frame>& frame = scan.frame();
  if (!frame) return ScanState::Resting;
  if (!frame->settings.display_on) return ScanState::Closing;
  return frame->blink_dark ? ScanState::BlinkDark : ScanState::Driving;
}

std::int64_t half_period_ticks(const Settings& settings) {
  return static_cast<std::int64_t>(blink_period_s(settings) * kOscillatorHz / 2);
}

}  // namespace

ScanCoverage::ScanCoverage(Engine& engine, verify::Coverage& coverage)
    : engine_(engine), model_(pin_model_of(*engine.model())), coverage_(coverage) {
  changed_.fill(verify::kLongAgo);
}

void ScanCoverage::on_pins(Pins inputs) {
  if (inputs.reset() && !last_.reset()) {
    unbroken_.reset();
    ticks_in_frames_ = 0;
    seen_dark_ = false;
  }
  if (inputs.inhibit() != last_.inhibit() && part_.has_inhb) {
    const golden::Scan& scan = device_.scan();
    coverage_.sample(Cross::Inhb, inputs.inhibit(), scan.frame() ? scan.half_slot() : 2 * kComs);
    unbroken_.reset();
  }
  last_ = inputs;
}

void ScanCoverage::on_outputs(Time time, const OutputPins& outputs) {
  const std::optional<golden::Frame>& frame = device_.scan().frame();
  const bool frame_starts = outputs.frame && !frame_pin_;
  const bool scan_stops = scanning_ && !frame && !last_.reset();
  frame_pin_ = outputs.frame;
  scanning_ = frame.has_value();
  if (frame_starts || scan_stops) on_boundary(cycle_at(time), frame);
  if (!frame) return;
  const Settings& settings = frame->settings;
  const bool shows_ram =
      settings.display_on && !settings.all_on && !settings.all_off && !frame->blink_dark;
  if (unbroken_ && shows_ram && settings.duty == Duty::Quarter) sample_pixels(outputs);
}

void ScanCoverage::on_bus_event(golden::BusEvent event, const golden::Chip& before) {
  using golden::BusEvent;
  using golden::Phase;
  if (event == BusEvent::Start || event == BusEvent::Stop) return;
  if (before.bits() % 4 != 3) {
    was_dark_ = device_.blink().dark();
    return;
  }

  const golden::Chip& chip = device_.chip();
  const bool is_command = before.bits() == 7 && chip.phase() != Phase::Parameter &&
                          (before.phase() == Phase::Command || before.phase() == Phase::Parameter);
  if (is_command)
    coverage_.sample(Cross::CommandInState, chip.command(), scan_state(device_.scan()));
  const bool software_reset = is_command && is_software_reset(chip.command(), chip.received());
  const bool blkctl = is_command && chip.command() == golden::Command::Blkctl;
  const bool new_code = chip.state().settings.blink != before.state().settings.blink;
  if ((software_reset || blkctl) && half_period_ticks(before.state().settings) != 0) {
    const BlinkRestart by = software_reset ? BlinkRestart::SoftwareReset
                            : new_code     ? BlinkRestart::OtherCode
                                           : BlinkRestart::SameCode;
    coverage_.sample(Cross::BlinkRestart, by, was_dark_);
  }
  if (new_code) {
    ticks_in_frames_ = 0;
    seen_dark_ = false;
  }
  sample_changes(before.state(), software_reset);
}

void ScanCoverage::on_boundary(Cycle now, const std::optional<golden::Frame>& frame) {
  if (unbroken_) sample_whole_frame(*unbroken_);
  unbroken_.reset();
  if (last_.inhibit() || !part_.has_inhb) unbroken_ = frame;

  boundary_ = now;
  for (int change = 0; change < kChanges; ++change) {
    const Cycle ago = now - changed_[change];
    if (ago <= 1) coverage_.sample(Cross::ChangeAtBoundary, change, 1 - ago);
  }
  if (frame && frame->settings.display_on) sample_blink(*frame);
}

void ScanCoverage::sample_whole_frame(const golden::Frame& frame) {
  const Settings& settings = frame.settings;
  if (!settings.display_on) return;
  const int inversion =
      settings.inversion == Inversion::Line ? 0 : 1 + static_cast<int>(frame.polarity);
  coverage_.sample(Cross::Frame, drive_of(settings), inversion, settings.rate,
                   settings.external_clock);
}

void ScanCoverage::sample_blink(const golden::Frame& frame) {
  const Settings& settings = frame.settings;
  const bool dark = frame.blink_dark;
  coverage_.sample(Cross::BlinkFrame, settings.blink, dark,
                   (settings.all_on ? 2 : 0) + (settings.all_off ? 1 : 0));
  // A new code at this very edge has already restarted the blink.
  if (settings.blink != device_.state().settings.blink) return;

  const Settings slowest{.blink = part_.has_slow_blink ? 5 : 1};
  if (ticks_in_frames_ > half_period_ticks(slowest)) {
    coverage_.sample(Cross::NoBlink, settings.blink);
  }
  ticks_in_frames_ += frame_ticks(part_, settings);

  // The tick that started this frame has been counted. Under "all off" the phase cannot show.
  const golden::Blink blink = device_.blink();
  const bool last_tick = blink.dark() != dark;
  const bool first_tick = blink.ticks_left() == half_period_ticks(settings) - 1;
  if (!settings.all_off && (last_tick || (first_tick && (dark || seen_dark_)))) {
    coverage_.sample(Cross::BlinkEdge, settings.blink, dark, last_tick);
  }
  seen_dark_ = seen_dark_ || dark;
}

void ScanCoverage::sample_pixels(const OutputPins& outputs) {
  const int row = device_.scan().half_slot() / 2;
  for (int seg = part_.first_seg; seg < part_.first_seg + part_.seg_count; ++seg) {
    const bool lit = std::abs(outputs.seg[seg] - outputs.com[row]) == kFullSwing;
    coverage_.sample(Cross::Pixel, seg, row, lit);
  }
}

void ScanCoverage::sample_changes(const State& before, bool software_reset) {
  const Settings& old = before.settings;
  const Settings& now = device_.state().settings;
  if (old.external_clock != now.external_clock) {
    coverage_.sample(Cross::ClockSwitch, now.external_clock, last_.oscillator());
    unbroken_.reset();
  }
  if (software_reset) return on_change(Change::SoftwareReset);
  if (old.display_on != now.display_on) on_change(Change::Display);
  if (old.bias != now.bias) on_change(Change::Bias);
  if (old.duty != now.duty) on_change(Change::Duty);
  if (old.inversion != now.inversion) on_change(Change::Inversion);
  if (old.rate != now.rate) on_change(Change::Rate);
  if (old.all_on != now.all_on || old.all_off != now.all_off) on_change(Change::AllPixels);
  if (old.blink != now.blink) on_change(Change::Blink);
  if (old.external_clock != now.external_clock) on_change(Change::Clock);
  if (before.ram != device_.state().ram) on_change(Change::Ram);
}

void ScanCoverage::on_change(Change change) {
  const Cycle now = engine_.cycles_simulated() + model_.steps_before();
  changed_[static_cast<int>(change)] = now;
  const golden::Scan& scan = device_.scan();
  if (scan.frame()) coverage_.sample(Cross::ChangeInFrame, change, scan.half_slot());
  if (now == boundary_ + 1) coverage_.sample(Cross::ChangeAtBoundary, change, 2);
}

}  // namespace segdrv::rohm
