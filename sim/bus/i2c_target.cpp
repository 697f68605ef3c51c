#include "sim/bus/i2c_target.hpp"

namespace segdrv {

void I2cTargetDevice::on_lines(Time time, Pins lines) {
  now_ = time;
  // Reset is the part's supply, not this target's.
  sampler_.set(time, cycle_at(time), lines.with(Pin::Reset, false));
}

Time I2cTargetDevice::run_until(Time end) {
  const bool pulled = outputs_.sda_pull;
  now_ = end;
  sampler_.run_to(cycle_at(end));
  return outputs_.sda_pull == pulled ? kNoChange : end;
}

// Any sample may complete a bit, until the filter has settled.
Time I2cTargetDevice::next_move() const {
  return sampler_.at_rest() ? kNoChange : time_of(cycle_at(now_) + 1);
}

void I2cTargetDevice::on_start(Time /*time*/) {
  phase_ = Phase::Address;
  bits_ = 0;
  outputs_.sda_pull = false;
}

void I2cTargetDevice::on_stop(Time /*time*/) {
  phase_ = Phase::Idle;
  outputs_.sda_pull = false;
  if (std::exchange(selected_, false)) handlers_.stop();
}

void I2cTargetDevice::on_bit(Time /*time*/, bool bit) {
  if (phase_ == Phase::Idle) return;
  if (bits_ == 8) {
    end_acknowledge(!bit);
  } else {
    shift_ = static_cast<std::uint8_t>(shift_ << 1 | (bit ? 1 : 0));
    if (++bits_ == 8) return end_byte();
  }
  outputs_.sda_pull = phase_ == Phase::Read && (shift_ & 0x80) == 0;
}

void I2cTargetDevice::end_byte() {
  if (phase_ == Phase::Read) {
    outputs_.sda_pull = false;
    return;
  }
  outputs_.sda_pull = phase_ == Phase::Write
                          ? handlers_.write(shift_)
                          : shift_ >> 1 == address_ && handlers_.start((shift_ & 1) != 0);
  if (outputs_.sda_pull) {
    selected_ = true;
  } else {
    phase_ = Phase::Idle;
  }
}

void I2cTargetDevice::end_acknowledge(bool acknowledged) {
  bits_ = 0;
  if (phase_ == Phase::Address) phase_ = (shift_ & 1) != 0 ? Phase::Read : Phase::Write;
  if (!acknowledged) phase_ = Phase::Idle;
  if (phase_ == Phase::Read) shift_ = handlers_.read();
}

}  // namespace segdrv
