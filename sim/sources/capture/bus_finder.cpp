#include "sim/sources/capture/bus_finder.hpp"

#include <algorithm>
#include <bit>
#include <deque>
#include <limits>

#include "sim/bus/sampler.hpp"

namespace segdrv::capture {
namespace {

// SDA may change this much ahead of SCL's fall, and still be data (docs/timing.md).
constexpr Time kLongestDataLead = time_of(4);

/// Two channels tried as SCL and SDA, or on 3-wire as SCL and CSB: do their bits make whole bytes?
class Trial final : private BitListener {
 public:
  explicit Trial(Bus bus) : i2c_(bus == Bus::I2c), sampler_(bus, *this) {}

  void on_change(Time time, Levels pins, Levels changed) {
    const bool clock = is_high(pins, kScl);
    const bool other = is_high(pins, kSda);
    if (is_high(changed, kScl) && !other) ++edges_in_windows;
    // Edges are spread out, so that a bus too fast for the part is found too.
    const bool led = i2c_ && changed == bit(kScl) && !clock && last_changed_ == bit(kSda) &&
                     time - last_time_ <= kLongestDataLead;
    cycle_ += led ? 1 : kRestCycles;
    sampler_.set(time, cycle_, {.scl = clock, .sda = other, .csb = other});
    if (changed == 0) {
      catch_up();
      bits_.reset();  // What the first sample seems to begin was under way already.
    }
    last_time_ = time;
    last_changed_ = changed;
  }

  bool is_convincing() {
    catch_up();
    return whole_ > 0 && whole_ >= 2 * broken_;
  }

  /// The first channel's, while the second is low.
  std::int64_t edges_in_windows = 0;

 private:
  void catch_up() { sampler_.run_to(cycle_ += kRestCycles); }
  void on_start(Time time) override {
    on_stop(time);
    bits_ = 0;
  }
  void on_stop(Time /*time*/) override {
    if (bits_ > 0) ++(*bits_ % (i2c_ ? 9 : 8) == 0 ? whole_ : broken_);
    bits_.reset();
  }
  void on_bit(Time /*time*/, bool /*bit*/) override {
    if (bits_) ++*bits_;
  }

  bool i2c_;
  Sampler sampler_;
  Cycle cycle_ = 0;
  Time last_time_ = 0;
  Levels last_changed_ = 0;
  std::optional<std::int64_t> bits_;  ///< Empty outside a transfer.
  std::int64_t whole_ = 0;
  std::int64_t broken_ = 0;
};

/// A trial for each ordered pair of channels. It sees the first as `kScl`, the second as `kSda`.
class Trials {
 public:
  Trials(Recording& recording, const std::vector<Tap>& taps, Bus bus) : count_(taps.size()) {
    if (count_ == 0) return;
    while (trials_.size() < count_ * count_) trials_.emplace_back(bus);
    std::optional<Levels> last;
    recording.scan(taps, [&](Time time, Levels levels) {
      const Levels changed = levels ^ last.value_or(levels);
      const Levels news = last ? changed : ~Levels{0} >> (64 - count_);
      last = levels;
      const auto show = [&](std::size_t first, std::size_t second) {
        const auto pair = [&](Levels all) { return (all >> first & 1) | (all >> second & 1) << 1; };
        of(first, second).on_change(time, pair(levels), pair(changed));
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
  }

  Trial& of(std::size_t first, std::size_t second) { return trials_[first * count_ + second]; }

 private:
  std::size_t count_;
  std::deque<Trial> trials_;
};

/// One channel for each wire: those already known, then the outermost.
std::vector<Tap> taps_to_try(const std::vector<Channel>& channels, const ChannelMap& known) {
  std::vector<std::size_t> order;
  for (const auto& channel : known) {
    if (channel) order.push_back(*channel);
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
    if (std::none_of(taps.begin(), taps.end(), is_same))
      taps.push_back({channel, bit(taps.size())});
    if (taps.size() == std::numeric_limits<Levels>::digits) break;
  }
  return taps;
}

class BusFinder {
 public:
  BusFinder(Recording& recording, const ChannelMap& known)
      : recording_(recording),
        known_(known),
        taps_(taps_to_try(recording.description().channels, known)) {}

  std::vector<ChannelMap> find_i2c() {
    Trials trials(recording_, taps_, Bus::I2c);
    std::vector<ChannelMap> found;
    for (const std::size_t scl : candidates(kScl)) {
      for (const std::size_t sda : candidates(kSda)) {
        if (trials.of(scl, sda).is_convincing()) found.push_back(wiring({scl, sda}));
      }
    }
    return found;
  }

  std::vector<ChannelMap> find_three_wire() {
    Trials trials(recording_, taps_, Bus::ThreeWire);
    std::vector<ChannelMap> found;
    for (const std::size_t scl : candidates(kScl)) {
      for (const std::size_t csb : candidates(kCsb)) {
        Trial& clock = trials.of(scl, csb);
        if (!clock.is_convincing()) continue;
        for (const std::size_t sd : candidates(kSda)) {
          // Data moves during the windows, and less often than its clock.
          const std::int64_t edges = trials.of(sd, csb).edges_in_windows;
          if (known_[kSda] || (edges > 0 && edges < clock.edges_in_windows)) {
            found.push_back(wiring({scl, sd, csb}));
          }
        }
      }
    }
    return found;
  }

 private:
  [[nodiscard]] std::vector<std::size_t> candidates(Pin pin) const {
    std::vector<std::size_t> taps;
    for (std::size_t tap = 0; tap < taps_.size(); ++tap) {
      const std::size_t channel = taps_[tap].channel;
      const bool is_taken = std::find(known_.begin(), known_.end(), channel) != known_.end();
      if (known_[pin] ? known_[pin] == channel : !is_taken) taps.push_back(tap);
    }
    return taps;
  }

  /// From the taps of the first pins, in order.
  [[nodiscard]] ChannelMap wiring(std::initializer_list<std::size_t> taps) const {
    ChannelMap wiring = known_;
    std::transform(taps.begin(), taps.end(), wiring.begin(),
                   [&](std::size_t tap) { return taps_[tap].channel; });
    return wiring;
  }

  Recording& recording_;
  ChannelMap known_;
  std::vector<Tap> taps_;
};

}  // namespace

std::vector<ChannelMap> find_buses(Recording& recording, Bus bus, const ChannelMap& known) {
  BusFinder finder(recording, known);
  return bus == Bus::I2c ? finder.find_i2c() : finder.find_three_wire();
}

}  // namespace segdrv::capture
