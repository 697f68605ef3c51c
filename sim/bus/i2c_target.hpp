// Another target on the I2C bus, such as a sensor, whose bytes are someone else's business.
#pragma once

#include <cstdint>
#include <functional>
#include <utility>

#include "sim/bus/device.hpp"
#include "sim/bus/sampler.hpp"

namespace segdrv {

/// It hears the lines through the same filter as the part, and never stretches the clock.
class I2cTargetDevice final : public BusDevice, private BitListener {
 public:
  /// All four must be set. `start` and `write` return whether to acknowledge.
  struct Handlers {
    std::function<bool(bool read)> start;
    std::function<bool(std::uint8_t byte)> write;
    std::function<std::uint8_t()> read;
    std::function<void()> stop;  ///< Of a transfer in which it acknowledged its address.
  };

  I2cTargetDevice(std::uint8_t address, Handlers handlers)
      : address_(address), handlers_(std::move(handlers)) {}
  I2cTargetDevice(const I2cTargetDevice&) = delete;
  I2cTargetDevice& operator=(const I2cTargetDevice&) = delete;

  void on_lines(Time time, Pins lines) override;
  Time run_until(Time end) override;
  [[nodiscard]] Time next_move() const override;

 private:
  enum class Phase { Idle, Address, Write, Read };

  void on_start(Time time) override;
  void on_stop(Time time) override;
  void on_bit(Time time, bool bit) override;
  void end_byte();
  void end_acknowledge(bool acknowledged);

  std::uint8_t address_;
  Handlers handlers_;
  Sampler sampler_{Framing::I2c, *this};
  Time now_ = 0;
  Phase phase_ = Phase::Idle;
  bool selected_ = false;   ///< Since the last STOP.
  int bits_ = 0;            ///< 8 while the ninth is due.
  std::uint8_t shift_ = 0;  ///< Bits come in at the bottom, and go out at the top.
};

}  // namespace segdrv
