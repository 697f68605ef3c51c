#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "sim/commands/send/bus_steps.hpp"
#include "sim/commands/send/serial_port.hpp"

namespace segdrv {

/// This end of the serial protocol in docs/bench.md. Failures throw `InputError`, in bounded time.
class BoardLink {
 public:
  /// Asks the board for its part, and disturbs nothing.
  explicit BoardLink(std::string port);

  [[nodiscard]] const Part& part() const { return *part_; }

  /// Takes the bus, and puts the part in its power-on state.
  void take();
  /// Returns the steps with SDA as the board saw it.
  std::vector<BusStep> play(std::vector<BusStep> steps);
  void set_inhb(bool level);
  /// Whether the scan has lost its clock.
  bool is_stalled();
  /// In real time, keeping an eye on the board.
  void wait(Time duration);

 private:
  /// Returns a reply for each request, having checked that the board obeyed it.
  std::string command(std::string_view requests);

  SerialPort port_;
  const Part* part_ = nullptr;
};

}  // namespace segdrv
