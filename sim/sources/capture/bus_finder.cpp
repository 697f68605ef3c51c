#include "sim/sources/capture/bus_finder.hpp"

#include <algorithm>
#include <bit>
#include <limits>

namespace segdrv::capture {
namespace {

// SDA may change this much ahead of SCL's fall, and still be data (docs/timing.md).
constexpr Time kLongestDataLead = time_of(4);

/// The clock pulses between two events of another line, judged by whether they are whole bytes.
struct Framing {
  std::optional<std::int64_t> pulses;  ///< Empty outside a frame.
  std::int64_t whole = 0;
  std::int64_t broken = 0;

  void pulse() {
    if (pulses) ++*pulses;
  }
  void end(int per_byte, int extra) {
    if (pulses > extra) ++(*pulses % per_byte == extra ? whole : broken);
    pulses.reset();
  }
  [[nodiscard]] bool is_convincing() const { return whole > 0 && whole >= 2 * broken; }
};

/// Two channels tried as SCL and SDA.
class I2cTrial {
 public:
  void on_change(Time time, Levels pins, Levels changed) {
    const bool scl_fell = is_high(changed, kScl) && !is_high(pins, kScl);
    if (condition_time_ && !(scl_fell && time - *condition_time_ <= kLongestDataLead)) settle();
    condition_time_.reset();
    if (!is_high(pins, kScl)) return;
    if (is_high(changed, kScl)) {
      framing_.pulse();
    } else {
      condition_time_ = time;
      is_start_ = !is_high(pins, kSda);
    }
  }

  bool is_convincing() {
    if (condition_time_) settle();
    return framing_.is_convincing();
  }

 private:
  void settle() {
    framing_.end(9, 1);  // A STOP or a repeated START has a pulse of its own.
    if (is_start_) framing_.pulses = 0;
  }

  Framing framing_;
  std::optional<Time> condition_time_;
  bool is_start_ = false;
};

/// Two channels tried as SCL and CSB, or as SD and CSB.
class WindowTrial {
 public:
  void on_change(Time /*time*/, Levels pins, Levels changed) {
    const bool selected = !is_high(pins, kSda);
    if (is_high(changed, kSda) && selected) framing.pulses = 0;
    if (is_high(changed, kScl) && selected) ++edges_in_windows;
    if (is_high(changed & pins, kScl)) framing.pulse();
    if (!selected) framing.end(8, 0);
  }

  Framing framing;
  std::int64_t edges_in_windows = 0;
};

/// A trial for each ordered pair of channels. It sees the first as `kScl`, the second as `kSda`.
template <class Trial>
class Trials {
 public:
  Trials(Recording& recording, const std::vector<Tap>& taps)
      : count_(taps.size()), trials_(count_ * count_) {
    std::optional<Levels> last;
    recording.scan(taps, [&](Time time, Levels levels) {
      const Levels changed = levels ^ last.value_or(levels);
      last = levels;
      const auto show = [&](std::size_t first, std::size_t second) {
        const auto pair = [&](Levels all) { return (all >> first & 1) | (all >> second & 1) << 1; };
        of(first, second).on_change(time, pair(levels), pair(changed));
      };
      for (Levels rest = changed; rest != 0; rest &= rest - 1) {
        const std::size_t one = std::countr_zero(rest);
        for (std::size_t other = 0; other < count_; ++other) {
          if (other == one) continue;
          show(one, other);
          if (!is_high(changed, other)) show(other, one);
        }
      }
    });
  }

  Trial& of(std::size_t first, std::size_t second) { return trials_[first * count_ + second]; }

 private:
  std::size_t count_;
  std::vector<Trial> trials_;
};

/// One channel for each wire: those already known, then the outermost.
std::vector<Tap> taps_to_try(const std::vector<Channel>& channels, const Wiring& known) {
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
  BusFinder(Recording& recording, const Wiring& known)
      : recording_(recording),
        known_(known),
        taps_(taps_to_try(recording.description().channels, known)) {}

  std::vector<Wiring> find_i2c() {
    Trials<I2cTrial> trials(recording_, taps_);
    std::vector<Wiring> found;
    for (const std::size_t scl : candidates(kScl)) {
      for (const std::size_t sda : candidates(kSda)) {
        if (trials.of(scl, sda).is_convincing()) found.push_back(wiring({scl, sda}));
      }
    }
    return found;
  }

  std::vector<Wiring> find_three_wire() {
    Trials<WindowTrial> trials(recording_, taps_);
    std::vector<Wiring> found;
    for (const std::size_t scl : candidates(kScl)) {
      for (const std::size_t csb : candidates(kCsb)) {
        const WindowTrial& clock = trials.of(scl, csb);
        if (!clock.framing.is_convincing()) continue;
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
  [[nodiscard]] Wiring wiring(std::initializer_list<std::size_t> taps) const {
    Wiring wiring = known_;
    std::transform(taps.begin(), taps.end(), wiring.begin(),
                   [&](std::size_t tap) { return taps_[tap].channel; });
    return wiring;
  }

  Recording& recording_;
  Wiring known_;
  std::vector<Tap> taps_;
};

}  // namespace

std::vector<Wiring> find_buses(Recording& recording, Bus bus, const Wiring& known) {
  BusFinder finder(recording, known);
  return bus == Bus::I2c ? finder.find_i2c() : finder.find_three_wire();
}

}  // namespace segdrv::capture
