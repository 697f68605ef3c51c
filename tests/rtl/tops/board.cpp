#include "tests/rtl/tops/board.hpp"

#include <utility>

namespace segdrv::test {

Board::Board(const Part& part, std::unique_ptr<Core> design, int clock_hz, Time phase)
    : timing(part.timing),
      part_(&part),
      design_(std::move(design)),
      outputs_(&design_->step(pins, false)),
      period_(static_cast<double>(kSecond) / clock_hz) {
  wait(kPowerOnWait + phase);
}

void Board::edge() {
  Inputs line = pins;
  line.sda = sda();
  if (oscin_hz != 0) {
    line.oscin =
        static_cast<Time>(static_cast<double>(cycle_) * period_) / (kSecond / 2 / oscin_hz) % 2 !=
        0;
  }
  outputs_ = &design_->step(line, false);
  ++cycle_;
}

void Board::wait(Time time) {
  now_ += time;
  while (static_cast<double>(cycle_) * period_ < static_cast<double>(now_)) edge();
}

int Board::step() {
  now_ = static_cast<Time>(static_cast<double>(cycle_) * period_);
  edge();
  const Level* com = outputs_->com.data();
  if (com[0] == com[1] && com[0] == com[2] && com[0] == com[3]) return -1;
  for (int row = 0; row < kComs; ++row) {
    if (com[row] == 0 || com[row] == kFullSwing) return row;
  }
  return -1;
}

// SDA is right only from the setup time before SCL rises to the hold time after it falls.
bool Board::i2c_bit(bool bit) {
  pins.scl = false;
  wait_ns(timing.data_hold);
  pins.sda = true;
  wait_ns(answer_ns - timing.data_hold);
  const bool answer = sda();
  wait_ns(timing.scl_low - answer_ns - timing.data_setup);
  pins.sda = bit;
  wait_ns(timing.data_setup);
  pins.scl = true;
  wait_ns(timing.scl_high);
  return answer;
}

void Board::i2c_condition(bool sda) {
  pins.sda = sda;
  wait_ns(sda ? timing.bus_free : timing.start_hold);
}

bool Board::i2c_byte(std::uint8_t byte) {
  for (int bit = 7; bit >= 0; --bit) i2c_bit((byte >> bit & 1) != 0);
  return !i2c_bit(true);
}

void Board::i2c_stop() {
  i2c_bit(false);
  i2c_condition(true);
}

// SD is the opposite of its bit outside the setup and hold times.
void Board::write_three_wire(const Bytes& bytes) {
  pins.scl = false;
  wait_ns(timing.csb_high);
  pins.csb = false;
  int before_rise = timing.csb_setup;
  for (const std::uint8_t byte : bytes) {
    for (int bit = 7; bit >= 0; --bit) {
      wait_ns(before_rise - timing.data_setup);
      pins.sda = (byte >> bit & 1) != 0;
      wait_ns(timing.data_setup);
      pins.scl = true;
      wait_ns(timing.data_hold);
      pins.sda = !pins.sda;
      wait_ns(timing.scl_high - timing.data_hold);
      pins.scl = false;
      before_rise = timing.scl_low;
    }
  }
  wait_ns(timing.csb_hold);
  pins.csb = true;
}

bool Board::write(const Bytes& bytes) {
  if (part_->bus == Bus::ThreeWire) {
    write_three_wire(bytes);
    return true;
  }
  i2c_condition(false);
  bool acknowledged = i2c_byte(0x7c);
  for (const std::uint8_t byte : bytes) acknowledged = i2c_byte(byte) && acknowledged;
  i2c_stop();
  return acknowledged;
}

Bytes Board::read(int count) {
  Bytes bytes;
  i2c_condition(false);
  if (!i2c_byte(0x7d)) count = 0;
  for (int left = count; left > 0; --left) {
    int byte = 0;
    for (int bit = 0; bit < 8; ++bit) byte = byte << 1 | static_cast<int>(i2c_bit(true));
    bytes.push_back(static_cast<std::uint8_t>(byte));
    i2c_bit(left == 1);
  }
  i2c_stop();
  return bytes;
}

}  // namespace segdrv::test
