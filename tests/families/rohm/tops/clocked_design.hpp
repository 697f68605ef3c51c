// A design with a clock of any rate, driven by the tests' master at the very limits of the bus
// timing. The simulator's own engine and master are bound to 24 MHz and keep a margin.
#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <vector>

#include "sim/base/time.hpp"
#include "sim/devices/core.hpp"
#include "sim/families/rohm/rohm.hpp"
#include "tests/support/wave.hpp"

namespace segdrv::test {

using Bytes = std::vector<std::uint8_t>;

class ClockedDesign {
 public:
  /// Lets the power-on wait pass, and `phase` more.
  ClockedDesign(const Part& part, std::unique_ptr<Core> core, int clock_hz = kClockHz,
                Time phase = 0);

  /// One transfer; on I2C it adds the address byte. Returns whether all of it was acknowledged.
  bool write(const Bytes& bytes);
  Bytes read(int count);

  void wait(Time time);
  /// Clocks once. Returns the row that COM selects, or -1.
  int step();

  [[nodiscard]] const Part& part() const { return *part_; }
  [[nodiscard]] const Core& core() const { return *core_; }
  [[nodiscard]] Outputs outputs() const { return rohm::outputs_of(*outputs_); }
  [[nodiscard]] Time now() const { return now_; }
  [[nodiscard]] bool sda() const { return pins.data() && !outputs_->sda_pull; }

  /// An empty wave in nanoseconds, with the intervals of `timing`.
  [[nodiscard]] Wave new_wave() const;
  /// Returns SDA as it was `answer_ns` into each bit that a target gives.
  std::string play(Wave wave);

  Pins pins;
  BusTiming timing;
  int answer_ns = 900;  ///< The I2C specification's data valid time in fast mode.
  int oscin_hz = 0;

 private:
  void edge();

  const Part* part_;
  std::unique_ptr<Core> core_;
  const OutputPins* outputs_;
  double period_;
  Cycle cycle_ = 0;
  Time now_ = 0;
};

}  // namespace segdrv::test
