// Samples the crosses of bins.cpp from the golden model, at the very edge where each thing acts.
#include "sim/devices/engine.hpp"
#include "sim/families/holtek/model.hpp"
#include "sim/families/holtek/verify/bins.hpp"

namespace segdrv::holtek {
namespace {

class HoltekCollector final : public verify::Collector, private Probe {
 public:
  HoltekCollector(Engine& engine, verify::Coverage& coverage)
      : Collector(engine.part(), coverage), model_(pin_model_of(*engine.model())), bins_(coverage) {
    pin_model_of(*engine.model()).set_probe(this);
  }

  void on_outputs(Time /*time*/, const OutputPins& /*outputs*/) override {
    const Outputs& now = model_.outputs();
    if (now.lcd.com != seen_.lcd.com) on_half_slot(now.lcd);
    if (now.irq_pull != seen_.irq_pull && !irq_commanded_) on_irq(now.irq_pull);
    if (now.bz != 0 && now.bz + seen_.bz == 0b11) {
      bins_.sample(Cross::Tone, settings().tone_2k, settings().clock_source);
    }
    irq_commanded_ = false;
    seen_ = now;
  }

 private:
  [[nodiscard]] const Settings& settings() const { return model_.state().settings; }
  [[nodiscard]] int phase() const override { return static_cast<int>(model_.chip().phase()); }

  void on_pins(Pins inputs) override {
    if (inputs.reset() && !std::exchange(in_reset_, true)) sample_cut(true, model_.chip());
    in_reset_ = inputs.reset();
  }

  void on_sample(const ActedSample& sample, const Chip& before) override {
    const Inputs moved = sample.now ^ sample.before;
    const bool deselects = (moved & sample.now & kCs) != 0;
    if (sample.bit && (moved & kCs) != 0) bins_.sample(Cross::BitWithSelect, deselects);
    if (sample.field) on_field(sample, before);
    if ((moved & sample.before & kRd) != 0) on_rd_fall(sample, before);
    if (sample.was_driving && !model_.outputs().data_oe) {
      bins_.sample(Cross::Release, deselects ? 2 : (sample.now & kWr) != 0 ? 1 : 0);
    }
    if (deselects && !sample.bit) sample_cut(false, before);
  }

  void sample_cut(bool by_reset, const Chip& chip) {
    const int place = static_cast<int>(chip.phase()) * kMostFieldBits + chip.pending_count();
    bins_.sample(Cross::Cut, by_reset, place);
  }

  void on_field(const ActedSample& sample, const Chip& before) {
    const WholeField& field = *sample.field;
    if (field.phase == Phase::Id) {
      bins_.sample(Cross::Id, field.bits);
      has_written_ = has_read_ = false;
    } else if (field.phase == Phase::Command) {
      on_command(field, sample.tick, before.state().settings);
    } else if (field.phase != Phase::Write) {
      bins_.sample(Cross::Address, field.phase == Phase::ReadAddress, field.bits);
    } else {
      bins_.sample(Cross::Write, before.state().address, std::exchange(has_written_, true));
      bins_.sample(Cross::Nibble, field.bits);
      if (std::exchange(has_read_, false)) {
        bins_.sample(Cross::WriteAfterRead, before.read_position());
      }
      if (before.state().ram != model_.state().ram) on_change(Change::Ram, sample.tick);
    }
  }

  void on_command(const WholeField& field, bool tick, const Settings& old) {
    bins_.sample(Cross::Code, field.bits >> 1, field.bits & 1);
    bins_.sample(Cross::CommandInState, field.command,
                 old.display_on() ? 2 : static_cast<int>(old.system_on), tick);
    if (field.command == Command::SysDis && old.display_on()) {
      bins_.sample(Cross::SysDisOnClock, old.clock_source);
    }
    if (field.command == Command::ClrTimer || field.command == Command::ClrWdt) {
      bins_.sample(Cross::Clear, field.command == Command::ClrWdt, seen_.irq_pull);
    }
    if (old.bias() != settings().bias()) on_change(Change::Bias, tick);
    if (old.commons() != settings().commons()) on_change(Change::Commons, tick);
    if (old.clock_source != settings().clock_source) frame_is_whole_ = false;
    irq_commanded_ = model_.outputs().irq_pull != seen_.irq_pull;
  }

  void on_rd_fall(const ActedSample& sample, const Chip& before) {
    if (!sample.read) return bins_.sample(Cross::ReadIgnored, before.phase());
    const bool only_reads = before.phase() == Phase::Read;
    const int wr = (sample.now & kWr) != 0 ? 1 : (sample.before & kWr) != 0 ? 2 : 0;
    bins_.sample(Cross::Read, only_reads, before.read_position(), *sample.read);
    bins_.sample(Cross::ReadWithWr, only_reads, wr);
    bins_.sample(Cross::ReadFrom, only_reads, before.state().address);
    has_read_ = true;
  }

  void on_change(Change change, bool tick) {
    const Scan& scan = model_.scan();
    if (!scan.running()) return;
    bins_.sample(Cross::ChangeInFrame, change, scan.half_slot());
    const std::int64_t left = scan.quiet_ticks(settings());
    const bool ends = left == 0 && scan.half_slot() == 2 * scan.commons() - 1;
    const bool starts = tick && left == kHalfSlotTicks - 1 && scan.half_slot() == 0;
    if (ends || starts) bins_.sample(Cross::ChangeAtFrameStart, change, starts);
  }

  void on_half_slot(const LcdPins& pins) {
    const Scan& scan = model_.scan();
    if (!scan.running()) return;
    if (scan.half_slot() == 0) frame_is_whole_ = true;
    if (frame_is_whole_ && scan.half_slot() == 2 * scan.commons() - 1) {
      bins_.sample(Cross::Frame, scan.commons(), scan.bias() == Bias::Third,
                   settings().clock_source);
    }
    if (scan.half_slot() % 2 == 0) return;
    for (int seg = 0; seg < kAddresses; ++seg) {
      bins_.sample(Cross::Pixel, seg, scan.half_slot() / 2, pins.seg_select >> seg & 1);
    }
  }

  void on_irq(bool pulled) {
    if (settings().timer_mode == TimerMode::TimeBase) {
      bins_.sample(Cross::TimeBase, settings().timer_rate, pulled);
    } else if (pulled) {
      bins_.sample(Cross::TimeOut, settings().timer_rate);
    }
  }

  const PinModel& model_;
  verify::Coverage& bins_;
  Outputs seen_;
  bool in_reset_ = false;
  bool irq_commanded_ = false;  ///< The change that is about to be seen was not the timer's.
  bool frame_is_whole_ = false;
  bool has_written_ = false;  ///< In this window.
  bool has_read_ = false;     ///< Since its last nibble.
};

}  // namespace

std::unique_ptr<verify::Collector> make_collector(Engine& engine, verify::Coverage& coverage) {
  return std::make_unique<HoltekCollector>(engine, coverage);
}

}  // namespace segdrv::holtek
