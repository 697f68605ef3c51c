#include "sim/devices/engine.hpp"

#include <algorithm>
#include <cstring>
#include <type_traits>
#include <utility>

namespace segdrv {
namespace {

// The proved bounds of docs/timing.md, "Rest".
constexpr Cycle kTickCycles = 2;
constexpr Cycle kTickCyclesInScan = 1;
constexpr Cycle kThreeWireCycles = 5;
constexpr Cycle kI2cCycles = 8;
constexpr Cycle kStartStopCycles = 12;

// This runs twice a cycle. One fixed-size memcmp is inlined, where operator== makes two calls.
bool same_pins(const Outputs& first, const Outputs& second) {
  static_assert(std::has_unique_object_representations_v<Outputs>);
  return std::memcmp(&first, &second, sizeof(Outputs)) == 0;
}

bool is_driving(const Outputs& pins) {
  return (pins.com[0] | pins.com[1] | pins.com[2] | pins.com[3]) != 0;
}

class GoldenEngine final : public Engine {
 public:
  GoldenEngine(const Part& part, EngineOptions options)
      : Engine(part, options), model_(part, kClockHz) {}

  std::optional<Time> run_until(Time time) override {
    const Cycle end = cycle_at(time);
    const auto rests = [&] {
      if (!model_rests(model_)) return false;
      // Alone, the model can also leap over the ticks within a half-slot.
      if (const auto ticks = std::min(model_.quiet_ticks(), ticks_.count_before(end))) {
        model_.skip_ticks(ticks);
        ticks_.pass(ticks);
      }
      return true;
    };
    return clock_until(end, rests, [&](bool tick) -> const Outputs& {
      model_.step(lines_, tick);
      return model_.outputs();
    });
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

  std::optional<Time> run_until(Time time) override {
    return clock_until(
        cycle_at(time), [&] { return rtl_rests(); },
        [&](bool tick) -> const Outputs& { return core_->step(lines_, tick); });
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

  std::optional<Time> run_until(Time time) override {
    const auto both_rest = [&] { return rtl_rests() && model_rests(model_); };
    return clock_until(cycle_at(time), both_rest, [&](bool tick) -> const Outputs& {
      model_.step(lines_, tick);
      const Outputs& pins = core_->step(lines_, tick);
      if (!same_pins(pins, model_.outputs())) [[unlikely]] {
        throw Mismatch(cycles_simulated() - 1, pins, model_.outputs());
      }
      return pins;
    });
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
  if (lines.sda != lines_.sda || lines.reset != lines_.reset) sda_or_reset_changed_ = cycle_;
  lines_ = lines;
  lines_changed_ = cycle_;

  const bool i2c = part_->bus == Bus::I2c;
  busy_until_ = std::max({busy_until_, cycle_ + (i2c ? kI2cCycles : kThreeWireCycles),
                          i2c && lines.scl ? sda_or_reset_changed_ + kStartStopCycles : 0});
}

// Evaluates the edges before `end`, up to the first that changes an output. While the part rests,
// only those with a tick need it.
template <typename Rests, typename Step>
std::optional<Time> Engine::clock_until(Cycle end, Rests rests, Step step) {
  while (cycle_ < end) {
    if (!options_.every_cycle && rests()) {
      cycle_ = std::min(end, ticks_.next());
      if (cycle_ == end) break;
    }
    const Cycle edge = cycle_++;
    const bool tick = edge == ticks_.next();
    ++evaluated_;
    const Outputs& pins = step(tick);
    if (tick) {
      ticks_.pass(1);
      busy_until_ =
          std::max(busy_until_, edge + (is_driving(pins) ? kTickCyclesInScan : kTickCycles));
    }
    if (!same_pins(pins, outputs_)) [[unlikely]] {
      outputs_ = pins;
      return time_of(edge);
    }
  }
  return std::nullopt;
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
