#include "sim/bus/master.hpp"

#include <algorithm>

namespace segdrv {

void Master::send(std::span<const Message> transfer) {
  for_each_step(transfer, [this](MessageStep step) { take(step); });
}

void Master::take(MessageStep step) {
  switch (step.kind) {
    case MessageStep::Kind::Begin:
      return begin();
    case MessageStep::Kind::Byte:
      write(step.value);
      return;
    case MessageStep::Kind::Bit:
      clock_bit(step.value != 0);
      return;
    case MessageStep::Kind::Read:
      bus_->has(Pin::ReadClock) ? read_nibble() : read(step.value != 0);
      return;
    case MessageStep::Kind::End:
      return end();
  }
}

void Master::begin() {
  switch (bus_->framing) {
    case Framing::I2c:
      if (lingering_ || !lines_->level(Pin::Clock) || !lines_->level(Pin::Data)) {
        raise_both_lines(false);
      }
      return open_by(Pin::Data);
    case Framing::Select:
      if (lines_->level(Pin::Clock) != scl_idles_high_) {
        lines_->set(Pin::Clock, scl_idles_high_);
        wait(Interval::SclToIdle);
      }
      return open_by(Pin::Select);
  }
}

void Master::open_by(Pin pin) {
  wait(Interval::BeforeBegin);
  lines_->set(pin, false);
  wait(Interval::AfterBegin);
  leave_scl();
}

void Master::end() {
  switch (bus_->framing) {
    case Framing::I2c:
      raise_both_lines(true);
      break;
    case Framing::Select:
      if (timing_->lingers() || lingers_for_reads_) lines_->set(Pin::Clock, scl_idles_high_);
      wait(Interval::BeforeEnd);
      lines_->set(Pin::Select, true);
      break;
  }
  lingering_ = false;
  wait(Interval::AfterEnd);
}

bool Master::clock_bit(bool bit) {
  raise_scl_with(bit);
  const bool line = lines_->level(Pin::Data);
  leave_scl();
  return line;
}

bool Master::write(std::uint8_t byte) {
  for (int bit = 7; bit >= 0; --bit) clock_bit((byte >> bit & 1) != 0);
  return bus_->acknowledges && !clock_bit(true);
}

std::uint8_t Master::read(bool acknowledge) {
  unsigned byte = 0;
  for (int bit = 0; bit < 8; ++bit) byte = byte << 1 | (clock_bit(true) ? 1U : 0U);
  clock_bit(!acknowledge);
  return static_cast<std::uint8_t>(byte);
}

std::uint8_t Master::read_nibble() {
  // The read clock keeps the ratio to the clock that their limits have.
  const auto wait_for = [this](Interval interval) {
    lines_->wait(timing_->length(interval) * bus_->limit(Limit::ReadCycle).ns /
                 bus_->limit(Limit::ClockCycle).ns);
  };
  lines_->set(Pin::Data, true);
  unsigned nibble = 0;
  for (int bit = 0; bit < kComs; ++bit) {
    lines_->set(Pin::ReadClock, false);
    wait_for(Interval::SclLow);
    lines_->set(Pin::ReadClock, true);
    nibble = nibble << 1 | (lines_->level(Pin::Data) ? 1U : 0U);
    wait_for(Interval::SclHigh);
  }
  return static_cast<std::uint8_t>(nibble);
}

// One low and one high phase of SCL.
void Master::raise_scl_with(bool sda) {
  const Time low = timing_->length(Interval::SclLow);
  Time delay = std::min(timing_->length(Interval::DataDelay), low);
  if (delay < 0) {
    lines_->set(Pin::Data, sda);
    lines_->wait(-delay);
    delay = 0;
  }
  lines_->set(Pin::Clock, false);
  if (lines_->is_set(Pin::Data, sda)) {
    lines_->wait(low);
  } else {
    lines_->wait(delay);
    lines_->set(Pin::Data, sda);
    lines_->wait(low - delay);
  }
  lines_->set(Pin::Clock, true);
  wait(Interval::SclHigh);
}

void Master::leave_scl() {
  lingering_ = timing_->lingers();
  if (!lingering_ && !scl_idles_high_ && !lingers_for_reads_) lines_->set(Pin::Clock, false);
}

// A target that is sending a 0 blocks this. It lets go within nine clocks: the I2C bus clear.
void Master::raise_both_lines(bool as_stop) {
  constexpr int kBusClearClocks = 9;
  // With SCL high already, a START needs no pulse unless a target holds SDA.
  const bool is_hung = !as_stop && lines_->level(Pin::Clock) && !lines_->level(Pin::Data) &&
                       lines_->is_set(Pin::Data, true);
  int clocks = 0;
  for (;; ++clocks) {
    raise_scl_with(!as_stop);
    if (as_stop) wait(Interval::BeforeEnd);
    lines_->set(Pin::Data, true);
    if (lines_->level(Pin::Data) || clocks == kBusClearClocks) break;
  }
  if (is_hung) ++clocks;
  if (clocks > 0 && on_bus_clear_) on_bus_clear_(clocks);
}

}  // namespace segdrv
