#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "sim/part/part.hpp"
#include "sim/tools/hardware/send/bus_steps.hpp"
#include "sim/tools/hardware/send/serial_port.hpp"

namespace segdrv {

/// This end of the serial protocol in docs/bench.md. Failures throw `InputError`, in bounded time.
class BoardLink {
 public:
  /// Asks the board for its part, and disturbs nothing.
  explicit BoardLink(std::string port);

  [[nodiscard]] const PartSpec& part() const { return *part_; }
  void require_part(const PartSpec& part) const;
  [[noreturn]] void fail(const std::string& cause) const { port_.fail(cause); }

  /// Takes the bus, lets go of the header, and puts the part in its power-on state. All that
  /// follows needs this first. A bitstream that lacks any of it is refused here.
  void take();
  /// Puts the bus master on the header pins.
  void drive_header();
  /// Whether a read clock is among them.
  [[nodiscard]] bool reads_on_header() const { return reads_on_header_; }
  /// The pixels that get the full swing in the next two whole frames.
  Pixels measure_picture();
  /// How many of the lines in that picture go on from their pads to pins.
  int seg_pins();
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
  const PartSpec* part_ = nullptr;
  bool reads_on_header_ = false;
};

}  // namespace segdrv
