// The pins of board.v.
#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>

#include "sim/part/part.hpp"

namespace segdrv::test {

struct BoardInputs {
  Pins header;
  bool locked = true;
  bool pressed = false;
  bool hurry = false;
  bool ram_fault = false;
  bool rx = true;
  bool rd = true;
};

struct BoardOutputs {
  std::uint64_t electrodes = 0;  ///< COM0 to COM3, then the SEG lines from the first.
  std::uint8_t leds = 0;         ///< Those pulled low, LED1 in bit 0.
  bool scl = true;
  bool sda = true;
  bool csb = true;
  bool rd = true;
  bool irq = true;
  bool bz = false;
  bool bzn = false;
  bool tx = true;
  bool running = false;
  bool parked = false;
};

class Board {
 public:
  virtual ~Board() = default;

  /// Sets the inputs, with no edge of the clock.
  virtual BoardOutputs drive(const BoardInputs& inputs) = 0;
  virtual BoardOutputs clock() = 0;
};

/// The verilated top level, for the parts that tests/fpga/CMakeLists.txt lists.
std::unique_ptr<Board> make_board(std::string_view part);
inline std::unique_ptr<Board> make_board(const PartSpec& part) { return make_board(part.name); }

/// The routed bitstream BOARD-PART, which `simulate_bitstream` of checks.sh has compiled.
std::unique_ptr<Board> load_routed_board(const std::string& name);

}  // namespace segdrv::test
