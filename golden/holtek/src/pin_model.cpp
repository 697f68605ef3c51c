#include "segdrv/golden/holtek/pin_model.hpp"

namespace segdrv::holtek {

PinModel::PinModel(const Part& part)
    : chip_(part), scan_(part), absent_((part.has_reads ? 0 : kRd) | (part.has_osci ? 0 : kOsci)) {}

EdgesTaken PinModel::run(Inputs inputs, golden::Ticks ticks, std::int64_t edges) {
  using golden::Ticks;
  if (edges <= 0) return {};
  if ((inputs & kReset) != 0) {
    power_on_reset();
    return {1, &outputs_};
  }
  stepped_ = true;
  const Inputs pins = (inputs | absent_) & kAllHigh;
  for (std::int64_t taken = 0; taken < edges; ticks = after_first(ticks)) {
    if (steady_at(pins)) {
      if (ticks == Ticks::None) break;
      if (const auto quiet = std::min(quiet_ticks(), ticks == Ticks::Every ? edges - taken : 1)) {
        skip_ticks(quiet);
        taken += quiet;
        continue;
      }
    }
    steps_before_ = taken++;
    if (take_edge(pins, ticks != Ticks::None)) return {taken, &outputs_};
  }
  return {edges};
}

inline bool PinModel::take_edge(Inputs pins, bool rc_tick) {
  const Inputs before = sample(2);
  const Inputs now = sample(1);
  const bool tick = scan_tick(rc_tick);
  if (settings().clock_source == ClockSource::External && osci_rises()) {
    prescaler_ = (prescaler_ + 1) % kPrescale;
  }
  samples_ = (samples_ << 8 | pins) & 0xff * kThrice;

  // The tick goes first, because it sees the state from before this edge.
  const bool changed = tick && take_tick();
  if (now == before) return changed;
  if (probe_ != nullptr) return act_under_probe(before, now, tick) || changed;
  ActedSample acted{before, now};
  return act_on(acted) || changed;
}

bool PinModel::take_tick() {
  timer_.pass(settings(), 1);
  tone_.pass(settings(), 1);
  const bool changed = show_irq_and_bz();
  if (scan_.quiet_ticks(settings()) > 0) {
    scan_.skip(1);
    return changed;
  }
  scan_.advance(state());
  outputs_.lcd = scan_.outputs();
  return true;
}

inline bool PinModel::act_on(ActedSample& acted) {
  const Inputs rises = acted.now & ~acted.before;
  const Inputs falls = acted.before & ~acted.now;
  const bool selected = (acted.now & kCs) == 0;
  bool changed = false;

  // The window takes in both the sample in which CS falls and the one in which it rises.
  if (selected) chip_.select();
  if ((rises & kWr) != 0) {
    acted.bit = chip_.phase() != Phase::Deselected;
    acted.field = chip_.bit((acted.now & kData) != 0);
    if (acted.field && acted.field->phase == Phase::Command) changed = follow(acted.field->command);
  } else if (selected && (falls & kRd) != 0) {
    acted.read = chip_.read();
  }
  if (!selected) chip_.deselect();

  const bool releases = outputs_.data_oe && (((rises | falls) & kWr) != 0 || !selected);
  if (!acted.read && !releases) return changed;
  outputs_.data_oe = acted.read.has_value();
  outputs_.data = acted.read.value_or(true);
  return true;
}

bool PinModel::act_under_probe(Inputs before, Inputs now, bool tick) {
  const Chip earlier = chip_;
  ActedSample acted{before, now, tick, outputs_.data_oe};
  const bool changed = act_on(acted);
  probe_->on_sample(acted, earlier);
  return changed;
}

bool PinModel::follow(Command command) {
  if (command == Command::ClrTimer) timer_.clear_time_base();
  if (command == Command::ClrWdt) timer_.clear();
  const bool changed = show_irq_and_bz();
  if (settings().display_on() || !scan_.running()) return changed;
  scan_.stop();
  outputs_.lcd = scan_.outputs();
  return true;
}

inline bool PinModel::show_irq_and_bz() {
  const bool irq_pull = timer_.pulls_irq(settings());
  const std::uint8_t bz = tone_.pins(settings());
  const bool changed = irq_pull != outputs_.irq_pull || bz != outputs_.bz;
  outputs_.irq_pull = irq_pull;
  outputs_.bz = bz;
  return changed;
}

void PinModel::power_on_reset() {
  PinModel fresh(chip_.part());
  fresh.probe_ = probe_;
  fresh.stepped_ = true;
  *this = fresh;
}

}  // namespace segdrv::holtek
