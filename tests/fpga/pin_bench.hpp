// A board worked pin by pin, with no model beside it: a host on its header, a terminal on its
// serial port, and a glass behind the RC filters.
#pragma once

#include <functional>
#include <memory>
#include <string>

#include "sim/base/time.hpp"
#include "tests/fpga/board.hpp"
#include "tests/fpga/rc_glass.hpp"
#include "tests/fpga/serial_receiver.hpp"

namespace segdrv::test {

class PinBench {
 public:
  PinBench(std::unique_ptr<Board> board, int lines);

  BoardInputs inputs;  ///< They take effect as time passes.
  /// Gets the pins after every clock, and may change `inputs`.
  std::function<void(const BoardOutputs&)> listener;

  void wait(Time duration);
  [[nodiscard]] const BoardOutputs& pins() const { return pins_; }
  [[nodiscard]] Time now() const { return time_of(cycle_); }

  /// Sends these bytes with no pause, and returns the replies. Both are in hex, as in "a5 91".
  std::string ask(const std::string& requests);

  GlassVolts measure(Time duration);
  /// A hex digit for each line, in which 8 is COM0, by the RMS over a frame. It checks DC too.
  std::string look(Time frame);

 private:
  void clocks(Cycle count);

  std::unique_ptr<Board> board_;
  int lines_;
  RcGlass glass_;
  BoardOutputs pins_;
  Cycle cycle_ = 0;
  SerialReceiver receiver_;
  std::string replies_;
};

}  // namespace segdrv::test
