#include "sim/sources/capture/edge_order.hpp"

#include <algorithm>

#include "sim/sources/capture/capture.hpp"

namespace segdrv::capture {
namespace {

// Long enough for the I2C filter to pass a pulse and then see a START.
constexpr Time kMadeUpGap = 500 * kNanosecond;

}  // namespace

void EdgeOrder::add(Time time, Levels pins) {
  const Levels changed = file_time_ ? pins ^ pins_ : 0;
  if (!file_time_) {
    time_ = time;
    changed_now_ = ~Levels{0};
  } else if (time > *file_time_) {
    time_ = std::max(time, time_ + std::min(kMadeUpGap, time - *file_time_));
    changed_now_ = changed;
  } else if (can_share_time(changed)) {
    changed_now_ |= changed;
  } else {
    ++merged_;
    time_ += kMadeUpGap;
    changed_now_ = changed;
  }
  file_time_ = time;
  pins_ = pins;

  if (has_select_) {
    if (is_high(changed & pins, Pin::Clock)) ++bits_in_window_;
    if (is_high(changed & pins, Pin::Select) && is_high(changed & pins, Pin::Clock) &&
        bits_in_window_ % 8 == 0) {
      on_sample_(time_, pins & ~bit(Pin::Select));
      time_ += kLateSelect;
    }
    if (is_high(pins, Pin::Select)) bits_in_window_ = 0;
  }
  on_sample_(time_, pins);
}

/// Within one sample, the other lines change while SCL is low: after its fall, before its rise.
bool EdgeOrder::can_share_time(Levels changed) const {
  if ((changed & changed_now_) != 0) return false;
  if ((changed & kBusPins) == 0 || (changed_now_ & kBusPins) == 0) return true;
  if (has_select_ && !is_high(changed_now_, Pin::Clock)) return true;
  return !is_high(pins_, Pin::Clock);
}

}  // namespace segdrv::capture
