// What has happened so far, kept to explain how a run ends.
#pragma once

#include <bitset>
#include <cstdint>
#include <optional>

#include "sim/bus/transfer.hpp"
#include "sim/part/part.hpp"

namespace segdrv {

class History {
 public:
  /// The bus, since the present script or capture began.
  struct Traffic {
    std::optional<Time> began;
    std::bitset<256> address_bytes;
    std::bitset<256> followed_by_bytes;
    std::int64_t stray_clocks = 0;  ///< Rises of the clock while the part is not selected.
    std::int64_t scl_edges = 0;     ///< Those meant for this part, as far as a select tells.
    std::int64_t unreadable_edges = 0;
    std::int64_t clocks_in_reset = 0;  ///< Rises that found the supply off, or reset held.
    std::int64_t clocks_out_of_reset = 0;
    bool addressed = false;
  };

  History(const PartSpec& of, const Mode& at_power_on) : part(&of), mode(at_power_on) {}

  void begin_capture();
  void on_inputs(Time time, Pins inputs);
  void on_byte(const BusByte& byte);
  void on_write(const Effect& run, RamWrite write);
  void on_effect(const Effect& effect);
  void on_power_on_reset(Time time, const Mode& after);

  /// Whether there was traffic, and none of it for this part.
  [[nodiscard]] bool was_passed_over() const;
  /// Whether there was traffic, and all of it while the part could not hear.
  [[nodiscard]] bool slept_through_traffic() const;
  /// Whether most clock pulses were too short for the part, and not just a few spikes.
  [[nodiscard]] bool was_too_fast() const;

  const PartSpec* part;
  bool captured = false;
  bool random_ram = false;
  bool powered = true;
  Pins pins;
  Mode mode;
  Traffic traffic;

  bool was_reset = false;        ///< By software, since power-on.
  bool address_was_set = false;  ///< Since a reset of either kind.
  bool was_on = false;
  bool was_on_since_power_on = false;
  std::optional<Time> power_on_reset;  ///< The latest one after the run began.
  std::optional<Time> first_write;
  std::optional<Time> last_write;       ///< Since power-on.
  bool last_write_missed_pins = false;  ///< It had set bits for an address without a SEG pin.
  std::int64_t commands = 0;
  std::int64_t undefined_commands = 0;

  std::optional<Effect> turned_off_by;
  std::optional<Effect> all_off_by;
  std::optional<Effect> external_clock_by;
  Time inhb_changed = 0;
  std::optional<Effect> cut_command;  ///< Since the display was last on.

 private:
  void on_scl_edge(Time time, Pins inputs);
  void on_command(const Effect& effect);

  Time scl_changed_ = 0;
  std::uint8_t address_byte_ = 0;
};

}  // namespace segdrv
