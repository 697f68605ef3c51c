#include "sim/bus/master.hpp"

#include <algorithm>

namespace segdrv {

void Master::begin() {
  if (i2c_) {
    const bool bus_free = !lingering_ && lines_->level(&Inputs::scl) && lines_->level(&Inputs::sda);
    if (!bus_free) raise_both_lines(false);
  } else if (lines_->level(&Inputs::scl) != scl_idles_high_) {
    lines_->set(&Inputs::scl, scl_idles_high_);
    wait(Interval::SclToIdle);
  }
  wait(Interval::BeforeBegin);
  lines_->set(i2c_ ? &Inputs::sda : &Inputs::csb, false);
  wait(Interval::AfterBegin);
  leave_scl();
}

void Master::end() {
  if (i2c_) {
    raise_both_lines(true);
  } else {
    if (timing_->lingers()) lines_->set(&Inputs::scl, scl_idles_high_);
    wait(Interval::BeforeEnd);
    lines_->set(&Inputs::csb, true);
  }
  lingering_ = false;
  wait(Interval::AfterEnd);
}

bool Master::clock_bit(bool bit) {
  raise_scl_with(bit);
  const bool line = lines_->level(&Inputs::sda);
  leave_scl();
  return line;
}

bool Master::write(std::uint8_t byte) {
  for (int bit = 7; bit >= 0; --bit) clock_bit((byte >> bit & 1) != 0);
  return i2c_ && !clock_bit(true);
}

std::uint8_t Master::read(bool acknowledge) {
  unsigned byte = 0;
  for (int bit = 0; bit < 8; ++bit) byte = byte << 1 | (clock_bit(true) ? 1U : 0U);
  clock_bit(!acknowledge);
  return static_cast<std::uint8_t>(byte);
}

// One low and one high phase of SCL.
void Master::raise_scl_with(bool sda) {
  const Time low = timing_->length(Interval::SclLow);
  Time delay = std::min(timing_->length(Interval::DataDelay), low);
  if (delay < 0) {
    lines_->set(&Inputs::sda, sda);
    lines_->wait(-delay);
    delay = 0;
  }
  lines_->set(&Inputs::scl, false);
  if (lines_->is_set(&Inputs::sda, sda)) {
    lines_->wait(low);
  } else {
    lines_->wait(delay);
    lines_->set(&Inputs::sda, sda);
    lines_->wait(low - delay);
  }
  lines_->set(&Inputs::scl, true);
  wait(Interval::SclHigh);
}

void Master::leave_scl() {
  lingering_ = timing_->lingers();
  if (!lingering_ && (i2c_ || !scl_idles_high_)) lines_->set(&Inputs::scl, false);
}

// A target that is sending a 0 blocks this. It lets go within nine clocks: the I2C bus clear.
void Master::raise_both_lines(bool as_stop) {
  constexpr int kBusClearClocks = 9;
  for (int clocks = 0; clocks <= kBusClearClocks; ++clocks) {
    raise_scl_with(!as_stop);
    if (as_stop) wait(Interval::BeforeEnd);
    lines_->set(&Inputs::sda, true);
    if (lines_->level(&Inputs::sda)) return;
  }
}

}  // namespace segdrv
