#include "sim/families/rohm/verify/blinks.hpp"

#include <array>
#include <span>

#include "sim/families/rohm/model.hpp"
#include "sim/families/rohm/rohm.hpp"
#include "sim/families/rohm/verify/messages.hpp"
#include "sim/families/rohm/verify/opcodes.hpp"

namespace segdrv::rohm {
namespace {

using verify::kFastestOscinHz;
using verify::kTickOff;

class Blinks {
 public:
  explicit Blinks(verify::Host& host)
      : part_(datasheet(host.part)),
        round_(host.episode.round()),
        random_(host.random),
        wires_(host.wires),
        sender_(host.sender),
        messages_(host.part, host.random) {}

  void play() {
    // Time is short for the slow ones, so they take turns to come first.
    constexpr std::array kSlowFirstCodes{5, 4, 1, 6, 7, 0};
    constexpr std::array kFirstCodes{1, 2, 0};
    using Codes = std::span<const int>;
    const Codes codes = part_.has_slow_blink ? Codes(kSlowFirstCodes) : Codes(kFirstCodes);
    const std::int64_t lap = round_ / std::ssize(codes);

    int code = codes[round_ % std::ssize(codes)];
    for (; !wires_.done(); code = code == 3 ? 2 : code == 2 ? 1 : 3) {
      // OSCIN ticks at half the rate, which only the two quick blinks have time for.
      start_blink(code, (code == 2 || code == 3) && random_.percent(25));
      if (ticks_left_in_half() == 0) {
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

 private:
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
      wires_.hold(wires_.mode().frame_ticks);
    }
    while (ticks_left_in_half() > kMarginTicks && !wires_.done()) {
      talk_while_blinking();
    }

    sender_.send_whole(messages_.to_part({kCommandFollows | kIcset, kModeset}));
    wires_.hold(ticks_left_in_half() - (frame_on_last_tick ? 1 : 0));
    wires_.set_tick_period(kTickOff);
    sender_.send_whole(
        messages_.to_part({kCommandFollows | kApctl | kApctlAllOn, kModeset | kDisplayOn}));
    wires_.set_tick_period(1);
    wires_.hold(2);
  }

  [[nodiscard]] Cycle ticks_left_in_half() const {
    return pin_model_of(wires_.model()).device().blink().ticks_left();
  }

  const Part& part_;
  std::int64_t round_;
  Random& random_;
  verify::Wires& wires_;
  verify::Sender& sender_;
  RandomMessages messages_;
};

}  // namespace

void play_blinks(verify::Host& host) { Blinks(host).play(); }

}  // namespace segdrv::rohm
