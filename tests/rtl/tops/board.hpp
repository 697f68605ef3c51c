// A design with a clock of any rate, and a host that works at the very limits of the bus timing.
// The simulator's own engine and host are bound to 24 MHz and keep a margin.
#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "sim/base/time.hpp"
#include "sim/devices/core.hpp"

namespace segdrv::test {

using Bytes = std::vector<std::uint8_t>;

class Board {
 public:
  /// Lets the power-on wait pass, and `phase` more.
  Board(const Part& part, std::unique_ptr<Core> design, int clock_hz = kClockHz, Time phase = 0);

  /// One transfer; on I2C it adds the address byte. Returns whether all of it was acknowledged.
  bool write(const Bytes& bytes);
  Bytes read(int count);

  void wait(Time time);
  /// Clocks once. Returns the row that COM selects, or -1.
  int step();

  [[nodiscard]] const Part& part() const { return *part_; }
  [[nodiscard]] const Core& design() const { return *design_; }
  [[nodiscard]] const Outputs& outputs() const { return *outputs_; }
  [[nodiscard]] Time now() const { return now_; }
  [[nodiscard]] bool sda() const { return pins.sda && !outputs_->sda_pull; }

  /// One I2C clock pulse, which ends with SCL high. Returns SDA as it was `answer_ns` after the
  /// fall.
  bool i2c_bit(bool bit);
  /// With SCL high: a START for false, a STOP for true.
  void i2c_condition(bool sda);

  Inputs pins;
  BusTiming timing;
  int answer_ns = 900;  ///< The I2C specification's data valid time in fast mode.
  int oscin_hz = 0;

 private:
  void wait_ns(int ns) { wait(ns * kNanosecond); }
  void edge();
  bool i2c_byte(std::uint8_t byte);
  void i2c_stop();
  void write_three_wire(const Bytes& bytes);

  const Part* part_;
  std::unique_ptr<Core> design_;
  const Outputs* outputs_;
  double period_;
  Cycle cycle_ = 0;
  Time now_ = 0;
};

}  // namespace segdrv::test
