#pragma once

#include <ostream>
#include <string>

#include "sim/base/spool.hpp"
#include "sim/sources/script/perform.hpp"

namespace segdrv {

/// Writes statements with the waits that put each at its time. To know how long a transfer will
/// take, it plays it on a bus of its own.
class ScriptWriter {
 public:
  explicit ScriptWriter(const PartSpec& part);
  ScriptWriter(const ScriptWriter&) = delete;
  ScriptWriter& operator=(const ScriptWriter&) = delete;

  void comment(const std::string& text) { lines_.append("# " + text + '\n'); }
  /// For a statement that does not move the times of the others.
  void add(const script::Action& action) { lines_.append(to_line(action) + '\n'); }
  void play(const script::Action& action);
  /// Nothing is written for a time that has passed.
  void wait_until(Time time);
  /// The `wait` line that `wait_until` would write, with its ending.
  [[nodiscard]] std::string wait_line(Time until) const;
  /// Writes a `speed` line, unless the present one is near enough.
  void match_speed(Time bit_period);

  void copy_to(std::ostream& out) const { lines_.copy_to(out); }

 private:
  /// In whole microseconds.
  [[nodiscard]] script::Wait wait_for(Time time) const;

  std::unique_ptr<Engine> engine_;
  WiredBus bus_;
  double speed_hz_;
  Spool lines_;
};

}  // namespace segdrv
