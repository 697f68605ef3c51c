#include "sim/devices/engine.hpp"

#include <algorithm>
#include <utility>

#include "segdrv/golden/pin_word.hpp"

namespace segdrv {
namespace {

// The proved bounds of docs/timing.md, "Rest".
constexpr Cycle kTickCycles = 2;
constexpr Cycle kTickCyclesInScan = 1;
constexpr Cycle kThreeWireCycles = 5;
constexpr Cycle kI2cCycles = 6;
constexpr Cycle kSclFallCycles = 8;
constexpr Cycle kStartStopCycles = 12;

bool is_driving(const Outputs& pins) {
  return (pins.com[0] | pins.com[1] | pins.com[2] | pins.com[3]) != 0;
}

class GoldenEngine final : public Engine {
 public:
  GoldenEngine(const Part& part, EngineOptions options)
      : Engine(part, options), model_(part, kClockHz) {}

  Time run_until(Time time) override {
    const Cycle end = cycle_at(time);
    const auto rests = [&] {
      if (!model_.at_rest()) return false;
      // Alone, the model can also leap over the ticks within a half-slot.
      if (const auto ticks = std::min(model_.quiet_ticks(), ticks_.count_before(end))) {
        model_.skip_ticks(ticks);
        ticks_.pass(ticks);
      }
      return true;
    };
    return clock_until(end, rests,
                       [&](Ticks ticks, Cycle edges) { return model_.run(lines_, ticks, edges); });
  }
  [[nodiscard]] State state() const override { return model_.state(); }
  void load_ram(const Nibbles& ram) override { model_.load_ram(ram); }
  golden::PinModel* model() override { return &model_; }

 private:
  golden::PinModel model_;
};

class RtlEngine final : public Engine {
 public:
  RtlEngine(const Part& part, EngineOptions options, std::unique_ptr<Core> core)
      : Engine(part, options), core_(std::move(core)) {}

  Time run_until(Time time) override {
    return clock_until(
        cycle_at(time), [] { return true; },
        [&](Ticks ticks, Cycle edges) { return core_->run(lines_, ticks, edges); });
  }
  [[nodiscard]] State state() const override { return core_->state().value(); }
  void load_ram(const Nibbles& ram) override { write_ram(*core_, part(), ram); }

 private:
  std::unique_ptr<Core> core_;
};

class LockstepEngine final : public Engine {
 public:
  LockstepEngine(const Part& part, EngineOptions options, std::unique_ptr<Core> core)
      : Engine(part, options), core_(std::move(core)), model_(part, kClockHz) {}

  Time run_until(Time time) override {
    return clock_until(
        cycle_at(time), [&] { return model_.at_rest(); },
        [&](Ticks ticks, Cycle edges) { return run_both(ticks, edges); });
  }
  [[nodiscard]] State state() const override { return core_->state().value_or(model_.state()); }
  void load_ram(const Nibbles& ram) override {
    write_ram(*core_, part(), ram);
    model_.load_ram(ram);
  }
  void compare_state() const override {
    if (state() == model_.state()) return;
    throw Mismatch(cycles_simulated() - 1, outputs(), state(), model_.state());
  }
  golden::PinModel* model() override { return &model_; }

 private:
  // The model goes first, as far as its next change. The RTL must keep its pins until that very
  // edge, and then have the model's.
  Stretch run_both(Ticks ticks, Cycle most) {
    const Stretch model = model_.run(lines_, ticks, most);
    for (Cycle taken = 0; taken < model.edges; ticks = after_first(ticks)) {
      const Stretch rtl = core_->run(lines_, ticks, model.edges - taken);
      taken += rtl.edges;
      const Outputs* wanted = taken == model.edges ? model.changed : nullptr;
      if (rtl.changed != nullptr || wanted != nullptr) compare(taken, rtl.changed, wanted);
    }
    return model;
  }

  std::unique_ptr<Core> core_;
  golden::PinModel model_;
};

}  // namespace

std::string_view to_string(EngineKind kind) {
  if (kind == EngineKind::Lockstep) return "lockstep";
  return kind == EngineKind::Golden ? "golden" : "rtl";
}

Engine::Engine(const Part& part, EngineOptions options) : part_(&part), options_(options) {
  outputs_ = golden::Device(part).outputs();
}

void Engine::set_oscillator(TickRate rate) {
  if (std::exchange(oscillator_, rate) != rate) set_tick_rate(rate);
}

void Engine::on_lines(Time /*time*/, const Inputs& lines) {
  Cycle until = cycle_ + kThreeWireCycles;
  if (part_->bus == Bus::I2c) {
    const bool reset_moves = lines.reset != lines_.reset;
    if (reset_moves || lines.sda != lines_.sda) start_or_stop_until_ = cycle_ + kStartStopCycles;
    const bool scl_falls = !lines.scl && (lines_.scl || reset_moves);
    until = std::max(cycle_ + (scl_falls ? kSclFallCycles : kI2cCycles),
                     lines.scl ? start_or_stop_until_ : 0);
  }
  busy_until_ = std::max(busy_until_, until);
  PinWord(lines).store_in(lines_);
}

// Evaluates the edges before `end`, up to the first that changes an output. While the part rests,
// only those with a tick need it.
template <typename Rests, typename Run>
Time Engine::clock_until(Cycle end, Rests rests, Run run) {
  while (cycle_ < end) {
    Cycle stop = options_.every_cycle ? end : std::min(end, busy_until_);
    if (stop <= cycle_) {
      if (rests()) cycle_ = std::min(end, ticks_.next());
      if (cycle_ == end) break;
      stop = cycle_ + 1;
    }

    Stretch stretch;
    if (cycle_ != ticks_.next()) {
      stretch = run(Ticks::None, std::min(stop, ticks_.next()) - cycle_);
    } else {
      stretch = ticks_.ticks_always() ? run(Ticks::Every, stop - cycle_) : run(Ticks::First, 1);
      ticks_.pass(stretch.edges);
      if (!options_.every_cycle) note_tick(cycle_ + stretch.edges - 1, stretch.changed);
    }
    cycle_ += stretch.edges;
    evaluated_ += stretch.edges;

    if (stretch.changed != nullptr && *stretch.changed != outputs_) {
      outputs_ = *stretch.changed;
      return time_of(cycle_ - 1);
    }
  }
  return kNoChange;
}

void Engine::note_tick(Cycle edge, const Outputs* changed) {
  const bool in_scan = is_driving(changed != nullptr ? *changed : outputs_);
  busy_until_ = std::max(busy_until_, edge + (in_scan ? kTickCyclesInScan : kTickCycles));
}

void Engine::compare(Cycle edges, const Outputs* rtl, const Outputs* model) {
  const Outputs& found = rtl != nullptr ? *rtl : outputs_;
  const Outputs& wanted = model != nullptr ? *model : outputs_;
  if (found == wanted) return;
  cycle_ += edges;
  evaluated_ += edges;
  throw Mismatch(cycle_ - 1, found, wanted);
}

std::unique_ptr<Engine> make_engine(const Part& part, EngineOptions options,
                                    std::unique_ptr<Core> core) {
  if (options.kind == EngineKind::Golden) return std::make_unique<GoldenEngine>(part, options);
  if (!core) throw std::invalid_argument("this engine needs an RTL core");
  if (options.kind == EngineKind::Rtl) {
    return std::make_unique<RtlEngine>(part, options, std::move(core));
  }
  return std::make_unique<LockstepEngine>(part, options, std::move(core));
}

}  // namespace segdrv
