#include "sim/sources/random/traffic.hpp"

#include <array>
#include <span>

#include "sim/sources/random/messages.hpp"
#include "sim/sources/random/opcodes.hpp"
#include "sim/sources/random/pace.hpp"
#include "sim/sources/random/sender.hpp"

namespace segdrv::verify {
namespace {

/// An episode is a series of scenes, each of a few thousand cycles.
class Traffic {
 public:
  Traffic(const Episode& episode, Player& player, Steps& record)
      : episode_(episode),
        part_(*episode.part),
        random_(episode.seed, part_.name, static_cast<std::uint64_t>(episode.index)),
        wires_(player, random_, episode.cycles, record),
        timing_(part_, wires_, random_),
        master_(part_.bus, wires_, timing_),
        sender_(part_, wires_, master_, random_),
        messages_(part_, random_) {}

  void play() {
    using Scene = void (Traffic::*)();
    if (episode_.is_long() && part_.commands == CommandSet::OneByte) play_blinks();
    while (!wires_.done()) {
      timing_.set_pace(Pace::Fastest);
      wires_.set_noise(Noise::None, {});
      (this->*random_.weighted<Scene>({{55, &Traffic::talk},
                                       {10, &Traffic::cut_transfers},
                                       {8, &Traffic::reset_under_way},
                                       {12, &Traffic::shake_pins},
                                       {16, &Traffic::change_at_frame_ends},
                                       {12, &Traffic::show_picture}}))();
    }
  }

 private:
  /// Any message, with one pace, one setting of the clocks and one kind of trouble.
  void talk() {
    choose_clocks();
    timing_.set_pace(random_.weighted<Pace>({{55, Pace::Fastest},
                                             {20, Pace::Skewed},
                                             {7, Pace::Rated},
                                             {3, Pace::Slow},
                                             {15, Pace::Hostile}}));
    const auto noise = random_.weighted<Noise>({{50, Noise::None},
                                                {15, Noise::Spikes},
                                                {10, Noise::Glitches},
                                                {22, Noise::SidePins},
                                                {3, Noise::Resets}});
    wires_.set_noise(noise, {1, noise == Noise::Resets ? 2000 : 20 + random_.any_size(500)});
    const auto habits = random_.weighted<Habits>(
        {{50, {}}, {10, {.aim = 50}}, {25, {.rude = 20}}, {15, {.rude = 10, .reset = 30}}});

    const Cycle end = wires_.elapsed() + random_.within({500, 3500});
    while (wires_.elapsed() < end && !wires_.done()) {
      sender_.send(messages_.next(), habits);
      if (random_.percent(25)) wires_.hold(random_.any_size(1000));
    }
  }

  void choose_clocks() {
    const int slow = 2 + random_.any_size(40);
    wires_.set_tick_period(
        random_.weighted<int>({{70, 1}, {10, 2}, {12, slow}, {4, kTickNormal}, {4, kTickOff}}));
    if (!part_.has_oscin) return;
    const int fast = random_.within({1'000'000, kFastestOscinHz});
    const int rated = random_.within({15'000, 300'000});
    const bool external = random_.percent(30);
    messages_.prefer_external_clock(external);
    const int still = external || settings().external_clock ? 7 : 200;
    wires_.set_oscin(
        random_.weighted<int>({{70, kFastestOscinHz}, {20, fast}, {3, rated}, {still, 0}}));
  }

  /// Cuts by START, STOP or CSB, and in some scenes by power-on reset.
  void cut_transfers() {
    const bool by_reset = random_.percent(40);
    for (int left = by_reset ? 12 : 6; left > 0; --left) {
      if (!by_reset) {
        sender_.send(messages_.unfinished(), {});
        continue;
      }
      sender_.open(messages_.unfinished());
      wires_.disturb(Noise::Resets, random_.within({4, 16}));
      // The host knows nothing of the reset, and may carry on.
      for (int bits = random_.any_size(20); bits > 0; --bits) master_.clock_bit(random_.coin());
      master_.end();
    }
  }

  /// Power-on reset must drop a byte that is under way, and leave no trace of it.
  void reset_under_way() {
    wires_.set_tick_period(1);
    sender_.send_whole(messages_.change(), {.drop = 100});
    sender_.send_whole(messages_.picture());
    wires_.hold(frame_ticks(part_, settings()));
  }

  /// Opens a transfer, then moves the bus lines with no regard for any protocol.
  void shake_pins() {
    using Pin = bool Inputs::*;
    sender_.open(messages_.to_part({}));
    const int longest = random_.within({2, 12});
    const int csb = part_.bus == Bus::I2c ? 0 : random_.within({1, 5});
    for (int left = random_.any_size(200); left > 0; --left) {
      const Pin pin =
          random_.weighted<Pin>({{8, &Inputs::scl}, {5, &Inputs::sda}, {csb, &Inputs::csb}});
      wires_.set(pin, !wires_.level(pin));
      wires_.hold(random_.below(longest + 1));
    }
    master_.end();
  }

  void change_at_frame_ends() {
    wires_.set_tick_period(1);
    for (int left = 4; left > 0; --left) {
      wires_.set_oscin(settings().external_clock ? kFastestOscinHz : 0);
      if (!settings().display_on) sender_.send_whole(messages_.display_on());
      sender_.send_whole(messages_.change(), {.aim = 100});
    }
  }

  /// Leaves a picture up for whole frames, so that all of the RAM reaches the pins.
  void show_picture() {
    sender_.send_whole(messages_.picture());
    wires_.set_tick_period(1);
    wires_.set_oscin(settings().external_clock ? kFastestOscinHz : 0);
    wires_.hold(3 * frame_ticks(part_, settings()) * wires_.fast_tick_period());
  }

  /// Traffic goes on while one blink code after another runs its course.
  void play_blinks() {
    // Time is short for the slow ones, so they take turns to come first.
    constexpr std::array kSlowFirstCodes{5, 4, 1, 6, 7, 0};
    constexpr std::array kFirstCodes{1, 2, 0};
    using Codes = std::span<const int>;
    const Codes codes = part_.has_slow_blink ? Codes(kSlowFirstCodes) : Codes(kFirstCodes);
    const std::int64_t lap = episode_.round() / std::ssize(codes);

    int code = codes[episode_.round() % std::ssize(codes)];
    for (; !wires_.done(); code = code == 3 ? 2 : code == 2 ? 1 : 3) {
      // OSCIN ticks at half the rate, which only the two quick blinks have time for.
      start_blink(code, (code == 2 || code == 3) && random_.percent(25));
      if (wires_.device().blink().ticks_left() == 0) {
        // This code must not blink, even when a counter that can time the slowest half runs over.
        const Cycle end = wires_.elapsed() + (part_.has_slow_blink ? 160'000 : 70'000);
        while (wires_.elapsed() < end && !wires_.done()) talk_while_blinking();
        continue;
      }
      // After an odd number of halves, the next code arrives in the dark.
      for (int left = code == 3 ? 3 : 2; left > 0; --left) {
        play_blink_half((lap + left) % 2 == 0);
      }
    }
  }

  void start_blink(int code, bool external_clock) {
    wires_.set_tick_period(random_.coin() ? 1 : kTickOff);
    if (random_.coin()) sender_.send_whole(messages_.to_part({kIcset | kIcsetReset}));
    sender_.send_whole(messages_.to_part({kBlkctl | code}));
    sender_.send_whole(messages_.display_on());
    messages_.keep_blink(code);
    messages_.prefer_external_clock(external_clock);
    wires_.set_tick_period(1);
    wires_.set_oscin(external_clock ? kFastestOscinHz : 0);
  }

  /// Only tidy transfers, because any other could be misread as one that restarts the blink.
  void talk_while_blinking() {
    sender_.send_whole(messages_.next(), {.aim = 5});
    if (random_.percent(20)) wires_.hold(random_.any_size(1000));
  }

  /// The blink phase shows only when a frame starts. So that a half that is one tick too long or
  /// short cannot hide, a frame starts with its last tick, or with the first of the next.
  void play_blink_half(bool frame_on_last_tick) {
    // The longest transfer, and two frames for the scan to stop.
    constexpr int kMarginTicks = 5000;
    for (int all_pixels = 3; all_pixels >= 0; --all_pixels) {
      sender_.send_whole(messages_.to_part({kApctl | all_pixels}));
      wires_.hold(frame_ticks(part_, settings()));
    }
    while (wires_.device().blink().ticks_left() > kMarginTicks && !wires_.done()) {
      talk_while_blinking();
    }

    sender_.send_whole(messages_.to_part({kCommandFollows | kIcset, kModeset}));
    wires_.hold(wires_.device().blink().ticks_left() - (frame_on_last_tick ? 1 : 0));
    wires_.set_tick_period(kTickOff);
    sender_.send_whole(
        messages_.to_part({kCommandFollows | kApctl | kApctlAllOn, kModeset | kDisplayOn}));
    wires_.set_tick_period(1);
    wires_.hold(2);
  }

  [[nodiscard]] const Settings& settings() const { return wires_.device().state().settings; }

  const Episode& episode_;
  const Part& part_;
  Random random_;
  Wires wires_;
  RandomTiming timing_;
  Master master_;
  Sender sender_;
  Messages messages_;
};

}  // namespace

void play_traffic(const Episode& episode, Player& player, Steps& record) {
  Traffic(episode, player, record).play();
}

}  // namespace segdrv::verify
