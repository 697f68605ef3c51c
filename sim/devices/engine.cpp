#include "sim/devices/engine.hpp"

#include <algorithm>
#include <utility>
#include "sim/part/family.hpp"

namespace segdrv {
namespace {

class GoldenEngine final : public Engine {
 public:
  GoldenEngine(const PartSpec& part, EngineOptions options)
      : Engine(part, options), model_(part.family->make_model(part)) {}

  [[gnu::flatten]] Time run_until(Time time) override {
    const Cycle end = cycle_at(time);
    // On a fast bus, most waits are one stretch.
    const Cycle edges = busy_edges_without_tick(end);
    if (edges == 0) return run_stretches(end);
    const Stretch stretch = model_->run(lines_, Ticks::None, edges);
    if (stretch.changed != nullptr || stretch.edges != edges) return go_on_after(stretch, end);
    count(edges);
    return kNoChange;
  }
  [[nodiscard]] Status status() const override { return model_->status(); }
  void load_ram(const Ram& ram) override { model_->load_ram(ram); }
  Model* model() override { return model_.get(); }

 private:
  [[gnu::noinline]] Time go_on_after(Stretch stretch, Cycle end) {
    const Time change = take(stretch);
    return change != kNoChange ? change : run_stretches(end);
  }

  [[gnu::flatten, gnu::noinline]] Time run_stretches(Cycle end) {
    const auto rests = [&] {
      if (!model_->at_rest()) return false;
      // Alone, the model can also leap over the ticks within a half-slot.
      if (const auto most = ticks_.count_before(end)) {
        if (const auto ticks = model_->skip_ticks(most)) ticks_.pass(ticks);
      }
      return true;
    };
    return clock_until(end, rests,
                       [&](Ticks ticks, Cycle edges) { return model_->run(lines_, ticks, edges); });
  }

  std::unique_ptr<Model> model_;
};

class RtlEngine final : public Engine {
 public:
  RtlEngine(const PartSpec& part, EngineOptions options, std::unique_ptr<Core> core)
      : Engine(part, options), core_(std::move(core)) {}

  [[gnu::flatten]] Time run_until(Time time) override {
    return clock_until(
        cycle_at(time), [] { return true; },
        [&](Ticks ticks, Cycle edges) { return core_->run(lines_, ticks, edges); });
  }
  [[nodiscard]] Status status() const override { return core_->status().value(); }
  void load_ram(const Ram& ram) override { write_ram(*core_, part(), ram); }

 private:
  std::unique_ptr<Core> core_;
};

class LockstepEngine final : public Engine {
 public:
  LockstepEngine(const PartSpec& part, EngineOptions options, std::unique_ptr<Core> core)
      : Engine(part, options), core_(std::move(core)), model_(part.family->make_model(part)) {}

  [[gnu::flatten]] Time run_until(Time time) override {
    return clock_until(
        cycle_at(time), [&] { return model_->at_rest(); },
        [&](Ticks ticks, Cycle edges) { return run_both(ticks, edges); });
  }
  [[nodiscard]] Status status() const override {
    return core_->status().value_or(model_->status());
  }
  void load_ram(const Ram& ram) override {
    write_ram(*core_, part(), ram);
    model_->load_ram(ram);
  }
  void compare_status() const override {
    if (status() == model_->status()) return;
    throw Mismatch(part(), cycles_simulated() - 1, outputs(), status(), model_->status());
  }
  Model* model() override { return model_.get(); }

 private:
  // The model goes first, as far as its next change. The RTL must keep its pins until that very
  // edge, and then have the model's.
  Stretch run_both(Ticks ticks, Cycle most) {
    const Stretch model = model_->run(lines_, ticks, most);
    for (Cycle taken = 0; taken < model.edges; ticks = after_first(ticks)) {
      const Stretch rtl = core_->run(lines_, ticks, model.edges - taken);
      taken += rtl.edges;
      const OutputPins* wanted = taken == model.edges ? model.changed : nullptr;
      if (rtl.changed != nullptr || wanted != nullptr) compare(taken, rtl.changed, wanted);
    }
    return model;
  }

  std::unique_ptr<Core> core_;
  std::unique_ptr<Model> model_;
};

}  // namespace

std::string_view to_string(EngineKind kind) {
  if (kind == EngineKind::Lockstep) return "lockstep";
  return kind == EngineKind::Golden ? "golden" : "rtl";
}

Engine::Engine(const PartSpec& part, EngineOptions options)
    : ticks_(TickRate::of_hz(part.tick_hz)),
      part_(&part),
      options_(options),
      oscillator_(ticks_.rate()),
      has_one_rest_bound_(part.rest.clock_fall == part.rest.input &&
                          part.rest.data_under_high_clock <= part.rest.input) {
  outputs_ = part.family->make_model(part)->outputs();
  resting_coms_.fill(part.resting_level);
}

void Engine::set_oscillator(TickRate rate) {
  if (std::exchange(oscillator_, rate) != rate) set_tick_rate(rate);
}

void Engine::on_lines(Time /*time*/, Pins lines) {
  const RestBounds& rest = part_->rest;
  const Pins moved = lines ^ std::exchange(lines_, lines);
  if (has_one_rest_bound_) {
    busy_until_ = std::max(busy_until_, cycle_ + rest.input);
    return;
  }
  if (moved.reset() || moved.data()) data_busy_until_ = cycle_ + rest.data_under_high_clock;
  const bool clock_falls = !lines.clock() && (moved.clock() || moved.reset());
  busy_until_ = std::max({busy_until_, cycle_ + (clock_falls ? rest.clock_fall : rest.input),
                          lines.clock() ? data_busy_until_ : 0});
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
    if (const Time change = take(stretch); change != kNoChange) return change;
  }
  return kNoChange;
}

Time Engine::take(Stretch stretch) {
  count(stretch.edges);
  if (stretch.changed == nullptr || *stretch.changed == outputs_) return kNoChange;
  outputs_ = *stretch.changed;
  return time_of(cycle_ - 1);
}

inline void Engine::note_tick(Cycle edge, const OutputPins* changed) {
  const bool in_scan = !same_levels((changed != nullptr ? *changed : outputs_).com, resting_coms_);
  busy_until_ =
      std::max(busy_until_, edge + (in_scan ? part_->rest.tick_in_scan : part_->rest.tick));
}

void Engine::compare(Cycle edges, const OutputPins* rtl, const OutputPins* model) {
  const OutputPins& found = rtl != nullptr ? *rtl : outputs_;
  const OutputPins& wanted = model != nullptr ? *model : outputs_;
  if (found != wanted) fail(edges, found, wanted);
}

void Engine::fail(Cycle edges, const OutputPins& found, const OutputPins& wanted) {
  count(edges);
  throw Mismatch(part(), cycle_ - 1, found, wanted);
}

std::unique_ptr<Engine> make_engine(const PartSpec& part, EngineOptions options,
                                    std::unique_ptr<Core> core) {
  if (options.kind == EngineKind::Golden) return std::make_unique<GoldenEngine>(part, options);
  if (!core) throw std::invalid_argument("this engine needs an RTL core");
  if (options.kind == EngineKind::Rtl) {
    return std::make_unique<RtlEngine>(part, options, std::move(core));
  }
  return std::make_unique<LockstepEngine>(part, options, std::move(core));
}

}  // namespace segdrv
