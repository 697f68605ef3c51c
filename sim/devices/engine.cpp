#include "sim/devices/engine.hpp"

#include <algorithm>
#include <cstring>
#include <type_traits>
#include <utility>

namespace segdrv {
namespace {

// The proved bounds of docs/timing.md, "Rest".
constexpr Cycle kTickCycles = 2;
constexpr Cycle kThreeWireCycles = 5;
constexpr Cycle kI2cCycles = 8;
constexpr Cycle kStartStopCycles = 12;

// This runs twice a cycle. One fixed-size memcmp is inlined, where operator== makes two calls.
bool same_pins(const Outputs& first, const Outputs& second) {
  static_assert(std::has_unique_object_representations_v<Outputs>);
  return std::memcmp(&first, &second, sizeof(Outputs)) == 0;
}

}  // namespace

std::string_view to_string(EngineKind kind) {
  if (kind == EngineKind::Lockstep) return "lockstep";
  return kind == EngineKind::Golden ? "golden" : "rtl";
}

Engine::Engine(const Part& part, EngineOptions options, std::unique_ptr<Core> core)
    : part_(&part), options_(options), model_(part, kClockHz), outputs_(model_.outputs()) {
  if (options.kind == EngineKind::Golden) return;
  if (!core) throw std::invalid_argument("this engine needs an RTL core");
  core_ = std::move(core);
}

void Engine::add_observer(Observer& observer) {
  observers_.push_back(&observer);
  observer.on_inputs(last_change_, driven_);
  observer.on_outputs(last_change_, outputs_);
}

void Engine::drive(Time time, const Inputs& inputs) {
  run_until(time);
  if (inputs == driven_) return;
  driven_ = inputs;
  last_change_ = now_;
  update_line();
  for (Observer* observer : observers_) observer->on_inputs(now_, driven_);
}

void Engine::run_until(Time time) {
  if (time < now_) throw std::invalid_argument("time cannot run backwards");
  const Cycle end = cycle_at(time);
  switch (options_.kind) {
    case EngineKind::Lockstep:
      run<EngineKind::Lockstep>(end);
      break;
    case EngineKind::Golden:
      run<EngineKind::Golden>(end);
      break;
    case EngineKind::Rtl:
      run<EngineKind::Rtl>(end);
      break;
  }
  now_ = time;
}

void Engine::set_tick_rate(TickRate rate) { ticks_ = TickSource(rate, cycle_); }

void Engine::set_listen_only(bool listen_only) {
  listen_only_ = listen_only;
  update_line();
}

State Engine::state() const {
  return core_ ? core_->state().value_or(model_.state()) : model_.state();
}

void Engine::compare_state() const {
  if (options_.kind == EngineKind::Lockstep && state() != model_.state()) {
    throw Mismatch(cycle_ - 1, outputs_, state(), model_.state());
  }
}

template <EngineKind Kind>
void Engine::run(Cycle end) {
  if (options_.every_cycle) {
    while (cycle_ < end) evaluate<Kind>();
    return;
  }
  while (cycle_ < end) {
    // The model knows when it rests. The RTL is given the time that the proofs say it needs.
    const bool rtl_rests = Kind == EngineKind::Golden || cycle_ >= busy_until_;
    const bool model_rests =
        Kind == EngineKind::Rtl || (cycle_ > input_changed_ && model_.at_rest());
    if (rtl_rests && model_rests) {
      if constexpr (Kind == EngineKind::Golden) leap(end);
      cycle_ = std::min(end, ticks_.next());
      if (cycle_ == end) return;
    }
    evaluate<Kind>();
  }
}

template <EngineKind Kind>
void Engine::evaluate() {
  const bool tick = cycle_ == ticks_.next();
  if (tick) {
    ticks_.pass(1);
    busy_until_ = std::max(busy_until_, cycle_ + kTickCycles);
  }

  if constexpr (Kind != EngineKind::Rtl) model_.step(line_, tick);
  const Outputs& outputs = Kind == EngineKind::Golden ? model_.outputs() : core_->step(line_, tick);
  ++evaluated_;
  ++cycle_;

  if (Kind == EngineKind::Lockstep && !same_pins(outputs, model_.outputs())) [[unlikely]] {
    now_ = time_of(cycle_ - 1);
    throw Mismatch(cycle_ - 1, outputs, model_.outputs());
  }
  if (!same_pins(outputs, outputs_)) publish(outputs);
}

void Engine::leap(Cycle end) {
  const std::int64_t ticks = std::min(model_.quiet_ticks(), ticks_.count_before(end));
  if (ticks == 0) return;
  model_.skip_ticks(ticks);
  ticks_.pass(ticks);
}

void Engine::publish(const Outputs& outputs) {
  const bool pull_changed = outputs.sda_pull != outputs_.sda_pull;
  outputs_ = outputs;
  if (pull_changed) update_line();
  last_change_ = now_ = time_of(cycle_ - 1);
  for (Observer* observer : observers_) observer->on_outputs(now_, outputs_);
}

void Engine::update_line() {
  Inputs line = driven_;
  line.sda = driven_.sda && (listen_only_ || !outputs_.sda_pull);
  if (line == line_) return;
  if (line.sda != line_.sda || line.reset != line_.reset) sda_or_reset_changed_ = cycle_;
  line_ = line;
  input_changed_ = cycle_;

  const bool i2c = part_->bus == Bus::I2c;
  busy_until_ = std::max({busy_until_, cycle_ + (i2c ? kI2cCycles : kThreeWireCycles),
                          i2c && line.scl ? sda_or_reset_changed_ + kStartStopCycles : 0});
}

}  // namespace segdrv
