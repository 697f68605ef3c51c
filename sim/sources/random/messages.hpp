#pragma once

#include <cstdint>
#include <initializer_list>
#include <optional>

#include "segdrv/golden/part.hpp"
#include "sim/base/random.hpp"
#include "sim/sources/script/statement.hpp"

namespace segdrv::verify {

/// What a transfer says: commands and data, reads, and traffic for other devices.
class Messages {
 public:
  Messages(const Part& part, Random& random) : part_(part), random_(random) {}

  script::Message next();
  /// Stops at any bit of any phase.
  script::Message unfinished();
  /// These bytes, after the address byte if the bus has one.
  [[nodiscard]] script::Message to_part(std::initializer_list<int> bytes) const;

  /// One command, which most likely changes a setting, or a byte of display data.
  script::Message change();
  /// Any drive, rate and clock, with the display on and showing RAM. Some or all of the RAM is new.
  script::Message picture();
  [[nodiscard]] script::Message display_on() const;

  /// The clock that ICSET will mostly choose.
  void prefer_external_clock(bool external) { prefers_external_ = external; }
  /// From now on nothing restarts a blink with this code, or leaves the preferred internal clock.
  void keep_blink(int code) { kept_blink_ = code; }

 private:
  script::Message one_byte_write();
  script::Message two_byte_write();
  script::Message read();
  script::Message for_another_device();
  int one_byte_command();
  int sparing_blink(int command);
  void add_two_byte_command(script::Message& message);
  void add_loose_bits(script::Message& message, int count);
  void add_data(script::Message& message);

  const Part& part_;
  Random& random_;
  std::optional<int> kept_blink_;
  bool prefers_external_ = false;
  bool read_next_ = false;
};

}  // namespace segdrv::verify
