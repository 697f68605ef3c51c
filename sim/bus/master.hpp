#pragma once

#include <cstdint>

#include "segdrv/golden/pins.hpp"
#include "sim/bus/timing.hpp"

namespace segdrv {

/// The master's end of the wires.
class Lines {
 public:
  virtual ~Lines() = default;

  /// Takes no time.
  virtual void set(bool Inputs::*pin, bool level) = 0;
  /// Whether `set` would surely change nothing. That saves the master a wait.
  [[nodiscard]] virtual bool is_set(bool Inputs::* /*pin*/, bool /*level*/) const { return false; }
  /// As the master finds it, which for SDA may be lower than it was set.
  [[nodiscard]] virtual bool level(bool Inputs::*pin) const = 0;
  virtual void wait(Time duration) = 0;
};

/// Turns transfers into edges, on either bus. It knows their order, and `Timing` their spacing.
class Master {
 public:
  Master(Bus bus, Lines& lines, Timing& timing)
      : i2c_(bus == Bus::I2c), lines_(&lines), timing_(&timing) {}

  /// 0 or 3: whether SCL idles low or high on 3-wire.
  void set_spi_mode(int mode) { scl_idles_high_ = mode == 3; }

  /// START or repeated START on I2C; CSB falls on 3-wire.
  void begin();
  /// STOP on I2C; CSB rises on 3-wire.
  void end();
  /// One clock pulse. Returns SDA as it was while SCL was high.
  bool clock_bit(bool bit);
  /// Returns whether the byte was acknowledged; always false on 3-wire.
  bool write(std::uint8_t byte);
  std::uint8_t read(bool acknowledge);

 private:
  void raise_scl_with(bool sda);
  void leave_scl();
  void raise_both_lines(bool as_stop);
  void wait(Interval interval) { lines_->wait(timing_->length(interval)); }

  bool i2c_;
  Lines* lines_;
  Timing* timing_;
  bool scl_idles_high_ = false;
  bool lingering_ = false;  ///< SCL is still high from a bit or a START.
};

}  // namespace segdrv
