// The fixture of the behaviour tests: one part on one engine, driven by a script or pin by pin.
//
// Its script is a `.seg` script with these additions:
//
//   send BYTES        `i2c 7c BYTES` or `spi BYTES`, whichever the part speaks
//   ON, OFF, TO_04    among bytes, a command in the part's own set; see `kWords` in part_run.cpp
//   check KEY=VALUE   settings, the address and output pins as they stand; see `value_of`
//   ticks N           stops the oscillator for good, then gives exactly N ticks
//   scan N TICKS      gives N half-slots of so many ticks, through which the pins must be steady
//   wave PIN LEVELS   that pin in the last `scan`, a digit for each half-slot
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "sim/families/rohm/rohm.hpp"
#include "sim/session/session.hpp"
#include "tests/support/catch.hpp"

namespace segdrv::behaviour {

class PartRun final : private RunListener, private Observer {
 public:
  PartRun(const Part& part, EngineOptions engine, std::optional<Glass> glass = std::nullopt);

  /// Each `expect`, `check` and `wave` becomes an assertion.
  void play(const std::string& script);

  /// Drives one input from now on.
  void set(Pin pin, bool level);
  /// Stops the oscillator for good, then ticks on each of the next `count` edges.
  void ticks(Cycle count);
  /// Clocks edge by edge until `key` has `value`. The next edge is number 0; -1 means never.
  int edge_of(const std::string& key, const std::string& value);
  [[nodiscard]] std::string value_of(const std::string& key);

  [[nodiscard]] const Part& part() const { return rohm::datasheet(session_.part()); }
  [[nodiscard]] State state() { return rohm::state_of(engine().status()); }
  Session& session() { return session_; }
  Engine& engine() { return session_.engine(); }
  WiredBus& bus() { return session_.bus(); }
  Master& master() { return bus().master(); }

  std::vector<std::pair<Time, OutputPins>> pin_changes;
  std::vector<Picture> pictures;
  int expectations = 0;

 private:
  void on_expectation(const Expectation& expectation) override;
  void on_picture(const Picture& picture) override { pictures.push_back(picture); }
  void on_outputs(Time time, const OutputPins& outputs) override {
    pin_changes.emplace_back(time, outputs);
  }

  void play_line(const std::string& line);
  void check(const std::string& assignment);
  void scan(int half_slots, Cycle ticks_each);

  Session session_;
  std::vector<Outputs> scanned_;
};

/// Chooses the parts that a test applies to.
using Parts = std::function<bool(const Part&)>;

inline bool every_part(const Part& /*part*/) { return true; }
inline bool i2c_parts(const Part& part) { return part.bus == Bus::I2c; }
inline bool three_wire_parts(const Part& part) { return part.bus == Bus::ThreeWire; }
inline bool one_byte_parts(const Part& part) { return part.commands == CommandSet::OneByte; }
inline bool two_byte_parts(const Part& part) { return part.commands == CommandSet::TwoByte; }
inline Parts named(std::string_view name) {
  return [name](const Part& part) { return part.name == name; };
}
inline Parts of_datasheet(std::string_view name) {
  return [name](const Part& part) { return part.datasheet == name; };
}

inline constexpr std::array kEngines{EngineKind::Rtl, EngineKind::Golden, EngineKind::Lockstep};

/// Calls `test` with a fresh run for each chosen part and each engine. Choosing no part fails.
void on(const Parts& chosen, const std::function<void(PartRun&)>& test);
void on(const Parts& chosen, const std::string& script);

/// Two hex digits.
std::string hex(int byte);

}  // namespace segdrv::behaviour
