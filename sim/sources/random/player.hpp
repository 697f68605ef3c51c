// Traffic as a list of steps, and the one way that it reaches the bus.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "sim/sources/script/perform.hpp"

namespace segdrv::verify {

/// Makes the design under test. It is called from several threads. Without one, the golden model
/// runs alone.
using CoreFactory = std::function<std::unique_ptr<Core>(const PartSpec&)>;

/// Values of `Step::tick_period` that are no number of cycles.
inline constexpr int kTickOff = 0;
inline constexpr int kTickNormal = -1;

/// A rise every other cycle is the most that the core can see.
inline constexpr int kFastestOscinHz = kClockHz / 2;

/// Of the wait after power-on. Any more would be most of a short episode.
inline constexpr Time kLongestComparedWait = 100 * kMicrosecond;

/// The largest unit of traffic that begins with a step. Shrinking cuts there.
enum class Unit : std::uint8_t { Step, Bit, Byte, Transfer };

/// Every input, held for some cycles. No step depends on those before it, so any can be dropped.
struct Step {
  Pins pins;
  Unit begins = Unit::Step;
  /// In place of the pins, `message` is sent as one line of a script would send it.
  bool plain = false;
  int tick_period = kTickNormal;
  int oscin_hz = 0;  ///< While it is 0, the oscillator's pin is as in `pins`.
  Cycle cycles = 0;
  std::shared_ptr<const Message> message;  ///< What the transfer that begins here says.
};

using Steps = std::vector<Step>;

/// Plays steps from power-on, as `segdrv run` plays a script.
class Player {
 public:
  /// All that is played is appended to `script`, if there is one, as statements.
  Player(const PartSpec& part, const CoreFactory& make_core, bool every_cycle,
         std::string* script = nullptr);
  Player(const Player&) = delete;
  Player& operator=(const Player&) = delete;

  /// The wait that every script begins with. It comes before any `play`. Both throw `Mismatch`.
  void power_on();
  void play(const Step& step);

  Engine& engine() { return *engine_; }
  WiredBus& bus() { return bus_; }

 private:
  void write_pins(Pins pins);
  void perform(const script::Action& action);
  void write(script::Action action);

  std::unique_ptr<Engine> engine_;
  WiredBus bus_;
  int tick_period_ = kTickNormal;
  int oscin_hz_ = 0;
  std::string* script_;
  Cycle last_wait_ = 0;  ///< What the script's last line waits, if it is a `wait`.
};

}  // namespace segdrv::verify
