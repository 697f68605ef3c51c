#include "sim/sources/random/sender.hpp"

#include <utility>

namespace segdrv::verify {

Sender::Manner Sender::manner_of(Framing framing) {
  switch (framing) {
    case Framing::I2c:
      return {.starts_by_data = true, .bit_counts_at_fall = true, .latency = {4, 8}};
    case Framing::Select:
      break;
  }
  return {.latency = {3, 6}};
}

void Sender::send(const Message& message, Habits habits) {
  open(message, habits);
  maybe_reset();
  // A missing STOP is no fault: the next START is a repeated one.
  if (!random_.percent(manner_.starts_by_data ? 35 : habits.rude)) master_.end();
}

void Sender::send_whole(const Message& message, Habits habits) {
  open(message, habits);
  // A part that is sending may block a STOP.
  do {
    master_.end();
    wires_.hold(kRestCycles / 2);
  } while (family_.in_transfer(wires_.model()) && !wires_.done());
}

void Sender::open(const Message& message, Habits habits) {
  habits_ = habits;
  wires_.begin(message);
  begin();
  if (!bus_.in_bytes()) return send_fields(message);
  std::size_t bytes_left = message.bits.whole_bytes().size();
  const bool bits_follow = message.bits.size() % 8 != 0;
  bool in_bits = false;
  bool broken_off = false;
  for_each_inner_step(message, [&](MessageStep step) {
    if (broken_off) return;
    if (step.kind == MessageStep::Kind::Byte) {
      send_byte(step.value, --bytes_left == 0);
      // The datasheets let a host that ignores the acknowledge hold SDA low for it.
      if (bus_.acknowledges) master_.clock_bit(random_.percent(85));
    } else if (step.kind == MessageStep::Kind::Read) {
      broken_off = !read_byte(step.value != 0, bits_follow);
    } else {
      if (!std::exchange(in_bits, true)) wires_.begin(Unit::Byte);
      master_.clock_bit(step.value != 0);
    }
  });
  if (!in_bits && !broken_off) wires_.begin(Unit::Byte);
}

void Sender::send_fields(const Message& message) {
  std::size_t bits_left = message.bits.size();
  for_each_inner_step(message, [&](MessageStep step) {
    wires_.begin(Unit::Byte);
    if (step.kind == MessageStep::Kind::Read) {
      master_.read_nibble();
      return;
    }
    for (int bit = step.kind == MessageStep::Kind::Byte ? 7 : 0; bit >= 0; --bit) {
      if (--bits_left == 0) prepare_last_edge();
      master_.clock_bit((step.value >> bit & 1) != 0);
    }
  });
  wires_.begin(Unit::Byte);
}

void Sender::begin() {
  maybe_reset();
  if (manner_.starts_by_data && habits_.reset > 0 && random_.percent(habits_.reset)) {
    start_by_reset();
  } else if (!random_.percent(habits_.rude / 2)) {
    if (bus_.has(Pin::Select)) master_.set_spi_mode(random_.coin() ? 3 : 0);
    master_.begin();
  }
}

void Sender::send_byte(std::uint8_t byte, bool last) {
  wires_.begin(Unit::Byte);
  for (int bit = 7; bit > 0; --bit) master_.clock_bit((byte >> bit & 1) != 0);
  // A pulse ends with the clock still high. So either way, the next edge completes the byte.
  const bool last_bit = (byte & 1) != 0;
  if (manner_.bit_counts_at_fall) master_.clock_bit(last_bit);
  if (last) prepare_last_edge();
  if (!manner_.bit_counts_at_fall) master_.clock_bit(last_bit);
}

void Sender::prepare_last_edge() {
  if (random_.percent(habits_.aim)) wait_for_frame_end();
  if (random_.percent(habits_.drop)) {
    const int early = random_.coin() ? 0 : 3;
    wires_.disturb(Noise::Resets, random_.within(manner_.latency) - early);
  }
}

// Returns false if it leaves out the ninth bit.
bool Sender::read_byte(bool bytes_follow, bool bits_follow) {
  send_byte(random_.percent(habits_.rude) ? random_.byte() : 0xff, false);
  const bool more = bytes_follow || (bits_follow && random_.percent(80));
  if (!more && random_.percent(25)) return false;
  const bool acknowledge = more != random_.percent(habits_.rude);
  master_.clock_bit(!acknowledge);
  return true;
}

void Sender::maybe_reset() {
  if (random_.percent(habits_.reset)) wires_.disturb(Noise::Resets, random_.below(20));
}

// To a part that leaves reset, both lines were high. So a low SDA is a START if SCL is up in time.
void Sender::start_by_reset() {
  wires_.set(Pin::Clock, false);
  wires_.set(Pin::Data, false);
  wires_.hold(kRestCycles / 2);
  wires_.disturb(Noise::Resets, 2);
  wires_.hold(random_.within({0, 6}));
  wires_.set(Pin::Clock, true);
  wires_.hold(kRestCycles);
}

void Sender::wait_for_frame_end() {
  if (const auto ticks = family_.ticks_left_in_frame(wires_.model())) {
    wires_.hold(*ticks * wires_.fast_tick_period() - random_.within(manner_.latency));
  }
}

}  // namespace segdrv::verify
