#include "sim/sources/capture/bus_finder.hpp"

#include <algorithm>
#include <bit>
#include <deque>

#include "sim/sources/capture/bus_trial.hpp"
#include "sim/sources/capture/start_watch.hpp"

namespace segdrv::capture {
namespace {

constexpr std::size_t kMostFitsPlayed = 64;

/// A trial for each ordered pair of channels.
class Trials {
 public:
  Trials(Recording& recording, const std::vector<Tap>& taps, const BusSpec& bus)
      : count_(taps.size()) {
    if (count_ == 0) return;
    while (trials_.size() < count_ * count_) trials_.emplace_back(bus);
    std::optional<Levels> last;
    recording.scan(taps, [&](Time time, Levels levels) {
      const Levels news = last ? levels ^ *last : ~Levels{0} >> (64 - count_);
      is_still_ = !last;
      last = levels;
      const auto show = [&](std::size_t first, std::size_t second) {
        trials_[first * count_ + second].add(time, is_high(levels, first), is_high(levels, second));
      };
      for (Levels rest = news; rest != 0; rest &= rest - 1) {
        const std::size_t one = std::countr_zero(rest);
        for (std::size_t other = 0; other < count_; ++other) {
          if (other == one) continue;
          show(one, other);
          if (!is_high(news, other)) show(other, one);
        }
      }
    });
    for (BusTrial& trial : trials_) trial.finish();
  }

  [[nodiscard]] const BusTrial& of(std::size_t first, std::size_t second) const {
    return trials_[first * count_ + second];
  }
  [[nodiscard]] bool is_still() const { return is_still_; }

 private:
  std::size_t count_;
  std::deque<BusTrial> trials_;
  bool is_still_ = false;
};

/// One channel for each wire: the likely ones, then the outermost. One too many, if there are more.
std::vector<Tap> taps_to_try(std::span<const Channel> channels, const ChannelMap& likely) {
  std::vector<std::size_t> order;
  for (const auto& channel : likely.channels) {
    if (channel && channel != likely[kSupply]) order.push_back(*channel);
  }
  const auto first_unknown = std::ssize(order);
  for (std::size_t channel = 0; channel < channels.size(); ++channel) order.push_back(channel);
  std::stable_sort(order.begin() + first_unknown, order.end(), [&](auto one, auto other) {
    return channels[one].depth() < channels[other].depth();
  });

  std::vector<Tap> taps;
  for (const std::size_t channel : order) {
    const auto is_same = [&](const Tap& tap) {
      return channels[tap.channel].signal == channels[channel].signal;
    };
    if (channel == likely[kSupply] || std::ranges::any_of(taps, is_same)) continue;
    taps.push_back({channel, bit(taps.size() % kMostChannelsTried)});
    if (taps.size() > kMostChannelsTried) break;
  }
  return taps;
}

bool drop_surplus(std::vector<Tap>& taps) {
  if (taps.size() <= kMostChannelsTried) return false;
  taps.pop_back();
  return true;
}

class BusFinder {
 public:
  BusFinder(Recording& recording, const PartSpec& part, const ChannelMap& known,
            const ChannelMap& likely)
      : recording_(recording),
        part_(part),
        known_(known),
        taps_(taps_to_try(recording.description().logic_channels(), likely)),
        is_partial_(drop_surplus(taps_)),
        trials_(recording, taps_, part.bus) {}

  BusSearch find() {
    switch (part_.bus.framing) {
      case Framing::I2c:
        return {find_i2c(), trials_.is_still(), is_partial_};
      case Framing::Select:
        return {find_selected(), trials_.is_still(), is_partial_};
    }
    return {};
  }

 private:
  /// The taps of a bus with a select.
  struct Wires {
    std::size_t scl, sd, csb;
  };

  [[nodiscard]] std::vector<BusFit> find_i2c() const {
    std::vector<BusFit> fits;
    for (const std::size_t scl : candidates(Pin::Clock)) {
      for (const std::size_t sda : candidates(Pin::Data)) {
        const BusTrial& trial = trials_.of(scl, sda);
        if (trial.makes_whole_bytes()) fits.push_back({wiring({scl, sda}), trial.addresses_part()});
      }
    }
    return fits;
  }

  std::vector<BusFit> find_selected() {
    std::vector<Wires> found;
    for (const std::size_t scl : candidates(Pin::Clock)) {
      for (const std::size_t csb : candidates(Pin::Select)) {
        if (!frames_bits(scl, csb) || has_better_select(scl, csb)) continue;
        for (const std::size_t sd : data_lines(scl, csb)) found.push_back({scl, sd, csb});
      }
    }
    std::vector<Wires> framed = found;
    std::erase_if(framed, [&](const Wires& wires) {
      const BusTrial& trial = trials_.of(wires.scl, wires.csb);
      return !trial.frames_clock() || !trial.makes_whole_bytes() || trial.clock_runs_free();
    });
    std::erase_if(found, [&](const Wires& wires) { return clock_is_data(wires, framed); });

    // A system clock may happen to make whole bytes in the windows of the bus's own.
    Levels has_bus_clock = 0;
    for (const Wires& wires : found) {
      if (!trials_.of(wires.scl, wires.csb).clock_runs_free()) has_bus_clock |= bit(wires.csb);
    }
    std::erase_if(found, [&](const Wires& wires) {
      return is_high(has_bus_clock, wires.csb) &&
             trials_.of(wires.scl, wires.csb).clock_runs_free();
    });
    return play(found);
  }

  [[nodiscard]] bool frames_bits(std::size_t scl, std::size_t csb) const {
    return trials_.of(scl, csb).makes_whole_bytes() || trials_.of(scl, csb).frames_clock();
  }

  /// Data moves during the windows, and less often than its clock.
  [[nodiscard]] bool carries_data(const Wires& wires) const {
    const std::int64_t edges = trials_.of(wires.sd, wires.csb).edges_in_windows();
    return edges > 0 && edges < trials_.of(wires.scl, wires.csb).edges_in_windows();
  }

  /// A line with a stray edge or two is no rival to one that moves all the time.
  [[nodiscard]] std::vector<std::size_t> data_lines(std::size_t scl, std::size_t csb) const {
    std::vector<std::size_t> lines = candidates(Pin::Data);
    if (known_[Pin::Data]) return lines;
    std::erase_if(lines, [&](std::size_t sd) { return !carries_data({scl, sd, csb}); });
    constexpr int kBusy = 100;
    const auto edges = [&](std::size_t sd) { return trials_.of(sd, csb).edges_in_windows(); };
    std::int64_t most = 0;
    for (const std::size_t sd : lines) most = std::max(most, edges(sd));
    std::erase_if(lines, [&](std::size_t sd) { return edges(sd) <= 2 && most > kBusy; });
    return lines;
  }

  /// Data of 00h and FFh looks like a select, but moves within the windows of the real one.
  [[nodiscard]] bool has_better_select(std::size_t scl, std::size_t csb) const {
    if (trials_.of(scl, csb).frames_clock()) return false;
    return std::ranges::any_of(candidates(Pin::Select), [&](std::size_t other) {
      return trials_.of(scl, other).frames_clock() && carries_data({scl, csb, other});
    });
  }

  /// Data that counts up looks like a clock, but is the data of a bus that fits in every way.
  [[nodiscard]] bool clock_is_data(const Wires& wires, const std::vector<Wires>& framed) const {
    return !trials_.of(wires.scl, wires.csb).frames_clock() &&
           std::ranges::count(framed, wires.scl, &Wires::sd) > 0;
  }

  /// Takes a pass to see which of them start the part.
  std::vector<BusFit> play(const std::vector<Wires>& found) {
    if (found.empty()) return {};
    std::deque<StartWatch> watches;
    while (watches.size() < std::min(found.size(), kMostFitsPlayed)) watches.emplace_back(part_);
    recording_.scan(taps_, [&](Time time, Levels levels) {
      for (std::size_t i = 0; i < watches.size(); ++i) {
        watches[i].add(time, Pins()
                                 .with(Pin::Clock, is_high(levels, found[i].scl))
                                 .with(Pin::Data, is_high(levels, found[i].sd))
                                 .with(Pin::Select, is_high(levels, found[i].csb)));
      }
    });
    std::vector<BusFit> fits;
    for (const auto& [scl, sd, csb] : found) {
      const std::size_t i = fits.size();
      fits.push_back({wiring({scl, sd, csb}), i < watches.size() && watches[i].started()});
    }
    return fits;
  }

  [[nodiscard]] std::vector<std::size_t> candidates(Pin pin) const {
    std::vector<std::size_t> taps;
    for (std::size_t tap = 0; tap < taps_.size(); ++tap) {
      const std::size_t channel = taps_[tap].channel;
      if (known_[pin] ? known_[pin] == channel : !known_.uses(channel)) taps.push_back(tap);
    }
    return taps;
  }

  /// From the taps of the first pins, in order.
  [[nodiscard]] ChannelMap wiring(std::initializer_list<std::size_t> taps) const {
    ChannelMap wiring = known_;
    std::transform(taps.begin(), taps.end(), wiring.channels.begin(),
                   [&](std::size_t tap) { return taps_[tap].channel; });
    return wiring;
  }

  Recording& recording_;
  const PartSpec& part_;
  ChannelMap known_;
  std::vector<Tap> taps_;
  bool is_partial_;
  Trials trials_;
};

}  // namespace

BusSearch find_buses(Recording& recording, const PartSpec& part, const ChannelMap& known,
                     const ChannelMap& likely) {
  return BusFinder(recording, part, known, likely).find();
}

}  // namespace segdrv::capture
