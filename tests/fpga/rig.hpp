// A bench in simulated time: a board, a host on its header, and a glass behind the RC filters.
#pragma once

#include <functional>
#include <memory>
#include <string>

#include "sim/base/input_file.hpp"
#include "sim/session/session.hpp"
#include "tests/fpga/board.hpp"
#include "tests/fpga/rc_glass.hpp"

namespace segdrv::test {

/// The golden model hears the host too, and each bit on the board's SDA must be the model's.
class Rig final : private Observer {
 public:
  /// The glass is on the first `lines` SEG pins.
  Rig(std::unique_ptr<Board> board, const PartSpec& part, int lines, BoardInputs at_power_on = {});

  /// Checks `expect text` and `expect lit` by `look()`, and returns how many there were.
  int play(const InputFile& script, const Glass* glass = nullptr);
  int play(const std::string& script, const Glass* glass = nullptr);

  void wait(Time duration);
  /// Takes effect at once, with no edge of the clock.
  void set(bool BoardInputs::*pin, bool level);
  [[nodiscard]] const BoardOutputs& pins() const { return outputs_; }
  /// `listener` gets the pins after every clock.
  void listen(std::function<void(const BoardOutputs&)> listener);

  /// One frame at the settings that the host has made.
  [[nodiscard]] Time frame();
  GlassVolts measure(Time duration);
  /// Measures over whole frames, checks DC, and returns the pixels that the RMS lights.
  Pixels look(int frames = 2);

 private:
  void on_inputs(Time time, Pins inputs) override;
  void run_until(Time time);

  std::unique_ptr<Board> board_;
  int lines_;
  Session session_;
  RcGlass glass_;
  BoardInputs inputs_;
  BoardOutputs outputs_;
  std::function<void(const BoardOutputs&)> listener_;
  Cycle cycle_ = 0;
};

/// The largest RMS on any pixel.
double highest_rms(const GlassVolts& volts);

}  // namespace segdrv::test
