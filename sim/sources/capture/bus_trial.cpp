#include "sim/sources/capture/bus_trial.hpp"

#include <algorithm>

namespace segdrv::capture {
namespace {

// SDA may change this much ahead of SCL's fall, and still be data (docs/timing.md).
constexpr Time kLongestDataLead = time_of(4);

}  // namespace

void BusTrial::add(Time time, bool clock, bool other) {
  const bool is_first = !last_time_;
  const bool clock_moved = !is_first && clock != clock_;
  const bool other_moved = !is_first && other != other_;
  if (!is_first && !clock_moved && !other_moved) return;
  if (clock_moved) add_clock_edge(time, !other || !other_);

  // Edges are spread out, so that a bus too fast for the part is found too.
  const bool led = other_moved_alone_ && clock_moved && !other_moved && !clock &&
                   !bus_.has(Pin::Select) && time - last_time_.value_or(0) <= kLongestDataLead;
  cycle_ += led ? 1 : kRestCycles;
  sampler_.set(time, cycle_,
               Pins().with(Pin::Clock, clock).with(Pin::Data, other).with(Pin::Select, other));
  if (is_first) {
    catch_up();
    was_under_way_ = bits_.has_value();
    began_high_ = other;
  }
  last_time_ = time;
  clock_ = clock;
  other_ = other;
  other_moved_alone_ = other_moved && !clock_moved;
}

void BusTrial::add_clock_edge(Time time, bool in_window) {
  if (edges_++ == 0) first_edge_ = last_edge_ = time;
  if (in_window) ++edges_in_windows_;
  longest_phase_ = std::max(longest_phase_, time - last_edge_);
  last_edge_ = time;
}

bool BusTrial::makes_whole_bytes() const {
  // Any line that starts low and then rises looks like the end of one window.
  return whole_ > 0 && whole_ >= 2 * broken_ &&
         (!bus_.has(Pin::Select) || has_seen_start_ || frames_clock());
}

bool BusTrial::frames_clock() const {
  constexpr int kEdgesInByte = 16;
  constexpr int kRare = 20;
  const std::int64_t windows = whole_ + broken_;
  return (began_high_ || other_) && windows > 0 && edges_in_windows_ >= kEdgesInByte * windows &&
         (edges_ - edges_in_windows_) * kRare <= edges_;
}

bool BusTrial::clock_runs_free() const {
  return edges_ > edges_in_windows_ + 2 &&
         longest_phase_ / 2 <= (last_edge_ - first_edge_) / edges_;
}

void BusTrial::on_start(Time time) {
  on_stop(time);
  has_seen_start_ = last_time_.has_value();
  bits_ = 0;
  address_ = 0;
}

void BusTrial::on_stop(Time /*time*/) {
  if (const std::int64_t bits = bits_.value_or(0); bits > 0) {
    if (bus_.is_whole(bits)) {
      ++whole_;
    } else if (!was_under_way_) {
      ++broken_;
    }
  }
  bits_.reset();
  was_under_way_ = false;
}

void BusTrial::on_bit(Time /*time*/, bool bit) {
  if (!bits_) return;
  if (++*bits_ > 7) {
    if (address_ != bus_.address) return;
    if (*bits_ == 8) writes_ = !bit;
    if (*bits_ == 9 && !bit) answers_ = true;
    if (bit && (*bits_ == 9 || (writes_ && *bits_ % 9 == 0))) refuses_ = true;
    return;
  }
  address_ = address_ << 1 | (bit ? 1 : 0);
  if (*bits_ == 7 && address_ == bus_.address) addresses_part_ = true;
}

}  // namespace segdrv::capture
