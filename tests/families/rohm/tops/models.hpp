// The verilated designs of this suite, each behind the `Core` interface.
#pragma once

#include <memory>

#include "sim/devices/core.hpp"
#include "sim/families/rohm/rohm.hpp"

namespace segdrv::test {

struct PowerUp {
  int seed = 1;  ///< Picks the state of every register that has no initial value.
  bool test2 = false;
};

/// Which of the optional pins a top has.
struct TopPins {
  bool i2c = false;
  bool csb = false;
  bool oscin = false;
  bool inhb = false;
  bool test2 = false;
  bool leds = false;

  bool operator==(const TopPins&) const = default;
};

/// The part's top before its first clock. It ignores the tick and `Pin::Reset`.
std::unique_ptr<Core> make_top(const Part& part, PowerUp power_up = {});
TopPins top_pins(const Part& part);

std::unique_ptr<Core> make_bu9796amuv_top_at_8mhz();
/// At 8, 24 or 100 MHz.
std::unique_ptr<Core> make_bu9797fuv_core(int clock_hz);

}  // namespace segdrv::test
