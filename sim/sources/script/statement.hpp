// The statements of a `.seg` script, parsed. docs/scripts.md defines the language.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "sim/base/time.hpp"
#include "sim/devices/tick_source.hpp"
#include "sim/part/message.hpp"
#include "sim/part/part.hpp"

namespace segdrv::script {

struct Chip {
  const PartSpec* part;
  const Relative* relative = nullptr;  ///< If the script names one.
};
struct GlassName {
  std::string name;
};
struct BusTransfer {
  Framing framing;
  std::vector<Message> messages;
  const PartSpec* part = nullptr;  ///< If known, so that bits can be printed in its fields.
};
struct Wait {
  Time duration;
};
struct WaitCycles {
  Cycle cycles;
};
struct Speed {
  double hz;
};
struct SpiMode {
  int mode;
};
struct Oscin {
  double hz;  ///< 0 is off.
};
struct SetPower {
  bool on;
};
struct Tick {
  TickRate rate;
};

/// What `pins` may call each pin, on any part.
using PinKey = std::pair<std::string_view, Pin>;
const std::vector<PinKey>& pin_keys();

/// `pins scl=0 sda=1`, and `inhb 0`.
struct SetPins {
  struct Assignment {
    Pin pin;
    bool level;
  };
  std::vector<Assignment> assignments;
  bool needs_inhb = false;  ///< `pins` may name a pin that the part lacks; `inhb` may not.
};

struct Expect {
  enum class Kind { Text, Digits, Icon, Lit, Ram, Acks, Read, State };
  Kind kind;
  /// As reports spell it: the text, lower-case hex digits, `AAN`, `22 0c`, `battery on`,
  /// or `duty 1/4`.
  std::string value;
  /// For `Read`: the words, if they are all hex digits. Only the part can tell whether they are
  /// bytes, and `value` is empty if they cannot be.
  std::string digits;

  [[nodiscard]] std::string nibbles() const {
    std::string joined = digits;
    std::erase(joined, ' ');
    return joined;
  }
  [[nodiscard]] bool needs_glass() const { return kind <= Kind::Icon; }
  [[nodiscard]] std::string icon() const { return value.substr(0, value.rfind(' ')); }
};

/// The word after `expect`.
std::string_view to_string(Expect::Kind kind);

using Action = std::variant<Chip, GlassName, BusTransfer, Wait, WaitCycles, Speed, SpiMode, Oscin,
                            Tick, SetPower, SetPins, Expect>;

/// Nothing for a blank line or a comment. Throws `InputError` with the cause alone.
std::optional<Action> parse_line(std::string_view line);
/// A time as `wait` takes it. Throws `InputError` for the option `asked_by`.
Time parse_time(std::string_view text, const std::string& asked_by);
/// The line that parses as `action`, without its ending.
std::string to_line(const Action& action);

struct Statement {
  std::int64_t line = 0;
  Action action;
};

}  // namespace segdrv::script
