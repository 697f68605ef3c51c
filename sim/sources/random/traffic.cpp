#include "sim/sources/random/traffic.hpp"

#include "sim/sources/random/host.hpp"

namespace segdrv::verify {
namespace {

/// An episode is a series of scenes, each of a few thousand cycles. These suit every part.
class Traffic : private Host {
 public:
  using Host::Host;

  void play() {
    using Scene = void (Traffic::*)();
    if (episode.is_long()) verifier_of(part).play_slow_scenes(*this);
    while (!wires.done()) {
      timing.set_pace(Pace::Fastest);
      wires.set_noise(Noise::None, {});
      (this->*random.weighted<Scene>({{55, &Traffic::talk},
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
    timing.set_pace(random.weighted<Pace>({{55, Pace::Fastest},
                                           {20, Pace::Skewed},
                                           {7, Pace::Rated},
                                           {3, Pace::Slow},
                                           {15, Pace::Hostile}}));
    const auto noise = random.weighted<Noise>({{50, Noise::None},
                                               {15, Noise::Spikes},
                                               {10, Noise::Glitches},
                                               {22, Noise::SidePins},
                                               {3, Noise::Resets}});
    wires.set_noise(noise, {1, noise == Noise::Resets ? 2000 : 20 + random.any_size(500)});
    const auto habits = random.weighted<Habits>(
        {{50, {}}, {10, {.aim = 50}}, {25, {.rude = 20}}, {15, {.rude = 10, .reset = 30}}});

    const Cycle end = wires.elapsed() + random.within({500, 3500});
    while (wires.elapsed() < end && !wires.done()) {
      sender.send(messages_->next(), habits);
      if (random.percent(25)) wires.hold(random.any_size(1000));
    }
  }

  void choose_clocks() {
    const int slow = 2 + random.any_size(40);
    wires.set_tick_period(
        random.weighted<int>({{70, 1}, {10, 2}, {12, slow}, {4, kTickNormal}, {4, kTickOff}}));
    if (!part.has(Pin::Oscillator)) return;
    const int fast = random.within({1'000'000, kFastestOscinHz});
    const int rated = random.within({15'000, 300'000});
    const bool external = random.percent(30);
    messages_->prefer_external_clock(external);
    const int still = external || wires.mode().external_clock ? 7 : 200;
    wires.set_oscin(
        random.weighted<int>({{70, kFastestOscinHz}, {20, fast}, {3, rated}, {still, 0}}));
  }

  /// Cuts by START, STOP or the select, and in some scenes by power-on reset.
  void cut_transfers() {
    const bool by_reset = random.percent(40);
    for (int left = by_reset ? 12 : 6; left > 0; --left) {
      if (!by_reset) {
        sender.send(messages_->unfinished(), {});
        continue;
      }
      sender.open(messages_->unfinished());
      wires.disturb(Noise::Resets, random.within({4, 16}));
      // The host knows nothing of the reset, and may carry on.
      for (int bits = random.any_size(20); bits > 0; --bits) master.clock_bit(random.coin());
      master.end();
    }
  }

  /// Power-on reset must drop a byte that is under way, and leave no trace of it.
  void reset_under_way() {
    wires.set_tick_period(1);
    sender.send_whole(messages_->change(), {.drop = 100});
    sender.send_whole(messages_->picture());
    wires.hold(wires.mode().frame_ticks);
  }

  /// Opens a transfer, then moves the bus lines with no regard for any protocol.
  void shake_pins() {
    // Chance would seldom spell the ID and address that a read needs.
    sender.open(part.has(Pin::ReadClock) ? messages_->next() : message_to(part.bus, {}));
    const int longest = random.within({2, 12});
    const int select = part.has(Pin::Select) ? random.within({1, 5}) : 0;
    const int read = part.has(Pin::ReadClock) ? 6 : 0;
    for (int left = random.any_size(200); left > 0; --left) {
      const Pin pin = random.weighted<Pin>(
          {{8, Pin::Clock}, {5, Pin::Data}, {select, Pin::Select}, {read, Pin::ReadClock}});
      wires.set(pin, !wires.level(pin));
      wires.hold(random.below(longest + 1));
    }
    master.end();
  }

  void change_at_frame_ends() {
    wires.set_tick_period(1);
    for (int left = 4; left > 0; --left) {
      feed_chosen_clock();
      if (!wires.mode().display_on) sender.send_whole(messages_->display_on());
      sender.send_whole(messages_->change(), {.aim = 100});
    }
  }

  /// Leaves a picture up for whole frames, so that all of the RAM reaches the pins.
  void show_picture() {
    sender.send_whole(messages_->picture());
    wires.set_tick_period(1);
    feed_chosen_clock();
    wires.hold(3 * wires.mode().frame_ticks * wires.fast_tick_period());
  }

  void feed_chosen_clock() {
    const bool is_wanted = wires.mode().external_clock && part.has(Pin::Oscillator);
    wires.set_oscin(is_wanted ? kFastestOscinHz : 0);
  }

  std::unique_ptr<Messages> messages_ = verifier_of(part).make_messages(part, random);
};

}  // namespace

void play_traffic(const Episode& episode, Player& player, Steps& record) {
  Traffic(episode, player, record).play();
}

}  // namespace segdrv::verify
