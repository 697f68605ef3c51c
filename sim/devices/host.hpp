// The other end of the wires: a microcontroller's bus master, and a clock generator for OSCIN.
#pragma once

#include <cstdint>

#include "sim/devices/engine.hpp"

namespace segdrv {

/// The fastest bus clock that the part's datasheet allows.
double rated_speed_hz(const Part& part);

/// Each call takes simulated time. At the part's rated speed every datasheet limit is kept. Where
/// the part holds SDA low against a START or STOP, the host clocks on until it lets go.
class Host {
 public:
  /// Lets `kPowerOnWait` pass, with the bus idle.
  explicit Host(Engine& engine);

  void set_speed(double hz);
  /// 0 or 3. Takes effect at the next `begin`.
  void set_spi_mode(int mode);
  /// 0 stops the clock, low.
  void set_oscin(double hz);
  [[nodiscard]] double oscin_hz() const { return oscin_hz_; }

  /// Sets pins directly, at the present time.
  void drive(const Inputs& inputs);
  void wait(Time duration);
  /// Ends on a clock edge.
  void wait_cycles(Cycle cycles);

  /// START or repeated START on I2C; CSB falls on 3-wire.
  void begin();
  /// STOP on I2C; CSB rises on 3-wire. Returns once the part has acted on all that was sent.
  void end();
  /// Returns whether the byte was acknowledged; always false on 3-wire.
  bool write(std::uint8_t byte);
  /// One clock pulse. Returns SDA as it was while SCL was high.
  bool clock_bit(bool bit);
  std::uint8_t read(bool acknowledge);

 private:
  void set(bool Inputs::*pin, bool level);
  void raise_scl_with(bool sda);
  void release_sda_while_scl_high(bool sda_at_rise);
  [[nodiscard]] Time next_oscin_edge() const;
  [[nodiscard]] bool is_i2c() const { return engine_->part().bus == Bus::I2c; }

  Engine* engine_;
  Time scl_low_ = 0;
  Time scl_high_ = 0;
  bool scl_idles_high_ = false;
  double oscin_hz_ = 0;
  Time oscin_origin_ = 0;
  std::int64_t oscin_edges_ = 0;
};

}  // namespace segdrv
