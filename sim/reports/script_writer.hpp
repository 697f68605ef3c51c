#pragma once

#include <ostream>
#include <string>

#include "sim/base/spool.hpp"
#include "sim/devices/host.hpp"
#include "sim/sources/script/statement.hpp"

namespace segdrv {

/// Writes statements with the waits that put each at its time. To know how long a transfer will
/// take, it plays it on a host of its own.
class ScriptWriter {
 public:
  explicit ScriptWriter(const Part& part);
  ScriptWriter(const ScriptWriter&) = delete;
  ScriptWriter& operator=(const ScriptWriter&) = delete;

  /// A line that takes no time.
  void add(const std::string& line);
  /// Nothing is written for a time that has passed.
  void wait_until(Time time);
  /// The `wait` line that `wait_until` would write, with its ending.
  [[nodiscard]] std::string wait_line(Time until) const;
  /// Writes a `speed` line, unless the present one is near enough.
  void match_speed(Time bit_period);
  void add(const script::BusTransfer& transfer);

  void copy_to(std::ostream& out) const { lines_.copy_to(out); }

 private:
  [[nodiscard]] Time whole_microseconds_until(Time time) const;

  Engine engine_;
  Host host_;
  double speed_hz_;
  Spool lines_;
};

}  // namespace segdrv
