#include "sim/sources/random/sender.hpp"

namespace segdrv::verify {

void Sender::send(const script::Message& message, Habits habits) {
  open(message, habits);
  maybe_reset();
  // On I2C a missing STOP is no fault: the next START is a repeated one.
  if (!random_.percent(i2c_ ? 35 : habits.rude)) master_.end();
}

void Sender::send_whole(const script::Message& message, Habits habits) {
  open(message, habits);
  // A part that is sending may block a STOP.
  do {
    master_.end();
    wires_.hold(kRestCycles / 2);
  } while (wires_.device().chip().phase() != golden::Phase::Idle && !wires_.done());
}

void Sender::open(const script::Message& message, Habits habits) {
  habits_ = habits;
  wires_.begin(message);
  maybe_reset();
  if (i2c_ && habits.reset > 0 && random_.percent(habits.reset)) {
    start_by_reset();
  } else if (!random_.percent(habits.rude / 2)) {
    if (!i2c_) master_.set_spi_mode(random_.coin() ? 3 : 0);
    master_.begin();
  }
  for (const std::uint8_t& byte : message.bytes) {
    send_byte(byte, &byte == &message.bytes.back());
    // The datasheets let a host that ignores the acknowledge hold SDA low for it.
    if (i2c_) master_.clock_bit(random_.percent(85));
  }
  for (int left = message.read_count; left > 0; --left) {
    send_byte(random_.percent(habits.rude) ? random_.byte() : 0xff, false);
    const bool more = left > 1 || (!message.loose_bits.empty() && random_.percent(80));
    if (!more && random_.percent(25)) return;
    const bool acknowledge = more != random_.percent(habits.rude);
    master_.clock_bit(!acknowledge);
  }
  wires_.begin(Unit::Byte);
  for (const bool bit : message.loose_bits) master_.clock_bit(bit);
}

void Sender::send_byte(std::uint8_t byte, bool last) {
  wires_.begin(Unit::Byte);
  for (int bit = 7; bit > 0; --bit) master_.clock_bit((byte >> bit & 1) != 0);
  // The edge that completes the byte is SCL's next rise on 3-wire, and the fall after it on I2C.
  const bool last_bit = (byte & 1) != 0;
  if (i2c_) master_.clock_bit(last_bit);
  if (last && random_.percent(habits_.aim)) wait_for_frame_end();
  if (last && random_.percent(habits_.drop)) {
    const int early = random_.coin() ? 0 : 3;
    wires_.disturb(Noise::Resets, about_the_latency() - early);
  }
  if (!i2c_) master_.clock_bit(last_bit);
}

void Sender::maybe_reset() {
  if (random_.percent(habits_.reset)) wires_.disturb(Noise::Resets, random_.below(20));
}

// To a part that leaves reset, both lines were high. So a low SDA is a START if SCL is up in time.
void Sender::start_by_reset() {
  wires_.set(&Inputs::scl, false);
  wires_.set(&Inputs::sda, false);
  wires_.hold(kRestCycles / 2);
  wires_.disturb(Noise::Resets, 2);
  wires_.hold(random_.within({0, 6}));
  wires_.set(&Inputs::scl, true);
  wires_.hold(kRestCycles);
}

// From the start of a byte's last clock edge to its effect, give or take a cycle or two.
int Sender::about_the_latency() { return random_.within(i2c_ ? Range{4, 8} : Range{3, 6}); }

void Sender::wait_for_frame_end() {
  const golden::Scan& scan = wires_.device().scan();
  if (!scan.frame()) return;
  const Cycle half_slots = scan.frame()->half_slots - 1 - scan.half_slot();
  const Cycle ticks = scan.ticks_left() + half_slots * scan.frame()->half_slot_ticks;
  wires_.hold(ticks * wires_.fast_tick_period() - about_the_latency());
}

}  // namespace segdrv::verify
