#include "sim/sources/random/shrink.hpp"

#include <algorithm>
#include <utility>

#include "sim/base/progress.hpp"

namespace segdrv::verify {
namespace {

/// Only a failure that is deep into a blink uses it up.
constexpr Cycle kShrinkBudget = 50'000'000;
/// Three of the slowest frames, with a tick every other cycle.
constexpr Cycle kRunOn = 8'000;

/// Whether a script can say it. On I2C, only a read address can have a read after it.
bool is_statement(const BusSpec& bus, const Message& message) {
  const std::span bytes = message.bits.whole_bytes();
  if (message.reads.empty() || !bus.address) return !message.bits.empty();
  return !bytes.empty() && bytes.front() % 2 == 1;
}

// These three return whether there was anything to drop.

bool drop_byte(Message& message, std::size_t byte) {
  const Bits all = std::exchange(message.bits, {});
  for (std::size_t bit = 0; bit < all.size(); ++bit) {
    if (bit / 8 != byte) message.bits.add_bit(all[bit]);
  }
  for (Message::Read& read : message.reads) {
    if (read.after > 8 * byte) read.after -= std::min<std::size_t>(8, read.after - 8 * byte);
  }
  return message.bits.size() < all.size();
}

bool drop_loose_bits(Message& message) {
  return drop_byte(message, message.bits.whole_bytes().size());
}

bool drop_last_read(Message& message) {
  if (message.reads.empty()) return false;
  if (--message.reads.back().count == 0) message.reads.pop_back();
  return true;
}

class Shrinker {
 public:
  Shrinker(const PartSpec& part, const CoreFactory& make_core, const Counterexample& found)
      : part_(part),
        make_core_(make_core),
        found_(found),
        steps_(found.steps),
        mismatch_(found.mismatch) {}

  Replay shrink() {
    // Without its traffic an episode is short of ticks, so at first each try runs on after it.
    running_on_ = !found_.in_registers;
    for (std::size_t before = 0; std::exchange(before, steps_.size()) != steps_.size();) {
      drop(Unit::Transfer);
      quieten();
      make_plain();
      shorten_messages();
      for (const Unit unit : {Unit::Byte, Unit::Bit, Unit::Step}) drop(unit);
    }
    if (run_on_) steps_.push_back(*run_on_);
    running_on_ = false;
    shorten_waits();
    return write();
  }

 private:
  struct Outcome {
    std::optional<Mismatch> mismatch;
    std::optional<Step> run_on;
  };

  /// Cuts `steps` off at the mismatch, if there is one.
  Outcome play(Steps& steps, bool every_cycle, std::string* script = nullptr) {
    Player player(part_, make_core_, every_cycle, script);
    Engine& engine = player.engine();
    Outcome outcome;
    std::size_t begun = 0;
    Step* playing = nullptr;
    Cycle since = 0;
    const auto play_step = [&](Step& step) {
      playing = &step;
      since = engine.cycles_simulated();
      player.play(step);
      playing = nullptr;
    };
    try {
      player.power_on();
      while (begun < steps.size()) play_step(steps[begun++]);
      if (running_on_) play_step(outcome.run_on.emplace(run_on_after(player)));
      if (found_.in_registers) engine.compare_status();
    } catch (const Mismatch& mismatch) {
      outcome.mismatch = mismatch;
      if (playing != nullptr) playing->cycles = mismatch.cycle + 1 - since;
      steps.resize(begun);
    }
    spent_ += engine.cycles_simulated();
    progress_.update(std::min(1.0, static_cast<double>(spent_) / kShrinkBudget));
    return outcome;
  }

  [[nodiscard]] Step run_on_after(Player& player) const {
    Engine& engine = player.engine();
    const bool external = engine.model()->status().mode.external_clock;
    const Cycle dropped = found_.mismatch.cycle - engine.cycles_simulated();
    return {.pins = player.bus().driven(),
            .tick_period = 1,
            .oscin_hz = external ? kFastestOscinHz : 0,
            .cycles = std::clamp<Cycle>(dropped, 0, mismatch_.cycle) + kRunOn};
  }

  /// Keeps `steps` if they still fail in the same way.
  bool attempt(Steps steps) {
    if (spent_ > kShrinkBudget) return false;
    Outcome outcome = play(steps, found_.every_cycle);
    if (!outcome.mismatch || outcome.mismatch->first.pin != mismatch_.first.pin) return false;
    steps_ = std::move(steps);
    mismatch_ = *outcome.mismatch;
    run_on_ = std::move(outcome.run_on);
    return true;
  }

  template <typename Edit>
  bool attempt_edit(Edit edit) {
    if (spent_ > kShrinkBudget) return false;
    Steps steps = steps_;
    edit(steps);
    return attempt(std::move(steps));
  }

  /// Where the `count` units that start at `first` end.
  [[nodiscard]] std::size_t end_of(std::size_t first, Unit unit, std::size_t count) const {
    std::size_t end = first + 1;
    while (end < steps_.size() && (steps_[end].begins < unit || --count > 0)) ++end;
    return end;
  }

  /// Delta debugging: tries without all of the units, then without each half, each quarter...
  void drop(Unit unit) {
    const auto begins_unit = [&](const Step& step) { return step.begins >= unit; };
    auto count = static_cast<std::size_t>(std::count_if(steps_.begin(), steps_.end(), begins_unit));
    for (++count; count > 0; count /= 2) {
      for (std::size_t first = 0; first < steps_.size();) {
        const std::size_t end = end_of(first, unit, count);
        const auto erase = [&](Steps& all) { all.erase(all.begin() + first, all.begin() + end); };
        if (attempt_edit(erase)) continue;
        first = unit == Unit::Transfer && idle(first, end) ? first + 1 : end;
      }
    }
  }

  /// Tries one wait in the place of those steps, with as many ticks: a blink counts every one.
  bool idle(std::size_t first, std::size_t end) {
    Step wait{.pins = steps_[end - 1].pins, .begins = Unit::Transfer, .tick_period = 1};
    for (std::size_t at = first; at < end; ++at) {
      if (steps_[at].tick_period > 0) wait.cycles += steps_[at].cycles / steps_[at].tick_period;
    }
    return end - first > 1 && wait.cycles > 0 && attempt_edit([&](Steps& all) {
             all[first] = wait;
             all.erase(all.begin() + first + 1, all.begin() + end);
           });
  }

  /// Tries with each side input left alone throughout.
  void quieten() {
    const auto everywhere = [&](auto change) {
      return attempt_edit([&](Steps& all) { std::for_each(all.begin(), all.end(), change); });
    };
    for (const Pin pin : {Pin::Reset, Pin::Inhibit, Pin::Oscillator, Pin::Select, Pin::ReadClock}) {
      everywhere([&](Step& step) { step.pins.set(pin, Pins{}[pin]); });
    }
    everywhere([](Step& step) { step.oscin_hz = 0; });
    if (!everywhere([](Step& step) { step.tick_period = kTickNormal; })) {
      everywhere([](Step& step) { step.tick_period = 1; });
    }
  }

  /// Tries each transfer as one line of a script.
  void make_plain() {
    for (std::size_t first = 0; first < steps_.size(); ++first) {
      const Step& step = steps_[first];
      if (step.plain || !step.message || !is_statement(part_.bus, *step.message)) continue;
      const std::size_t end = end_of(first, Unit::Transfer, 1);
      attempt_edit([&](Steps& all) {
        all[first].plain = true;
        all.erase(all.begin() + first + 1, all.begin() + end);
      });
    }
  }

  void shorten_messages() {
    for (std::size_t at = 0; at < steps_.size(); ++at) {
      if (!steps_[at].plain) continue;
      const auto attempt_message = [&](auto edit) {
        if (at >= steps_.size()) return false;
        Message message = *steps_[at].message;
        return edit(message) && is_statement(part_.bus, message) && attempt_edit([&](Steps& all) {
                 all[at].message = std::make_shared<Message>(message);
               });
      };
      for (std::size_t byte = steps_[at].message->bits.whole_bytes().size(); byte-- > 0;) {
        attempt_message([&](Message& message) { return drop_byte(message, byte); });
      }
      attempt_message(drop_loose_bits);
      while (attempt_message(drop_last_read)) {
      }
    }
  }

  void shorten_waits() {
    for (std::size_t at = 0; at < steps_.size(); ++at) {
      while (at < steps_.size() && !steps_[at].plain && steps_[at].cycles > kRestCycles &&
             attempt_edit([&](Steps& all) { all[at].cycles /= 2; })) {
      }
    }
  }

  Replay write() {
    Steps steps = steps_;
    const std::optional<Mismatch> skipping = play(steps, false).mismatch;
    const bool same = skipping && skipping->what() == std::string_view(mismatch_.what());
    Replay replay{"", mismatch_, !same};
    play(steps_, found_.every_cycle, &replay.statements);
    return replay;
  }

  const PartSpec& part_;
  const CoreFactory& make_core_;
  const Counterexample& found_;
  Steps steps_;
  Mismatch mismatch_;
  bool running_on_ = false;
  std::optional<Step> run_on_;  ///< What `steps_` need after them to reach `mismatch_`.
  Cycle spent_ = 0;
  Progress progress_{"Shrinking the failure of " + std::string(part_.name)};
};

}  // namespace

Replay shrink(const PartSpec& part, const CoreFactory& make_core, const Counterexample& found) {
  return Shrinker(part, make_core, found).shrink();
}

}  // namespace segdrv::verify
