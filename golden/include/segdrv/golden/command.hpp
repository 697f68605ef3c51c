// The two command sets: what each byte is called, and what it does to the settings.
#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "segdrv/golden/part.hpp"
#include "segdrv/golden/state.hpp"

namespace segdrv::golden {

enum class Command {
  Undefined,
  Adset,
  Disctl,
  Modeset,
  Icset,
  Blkctl,
  Apctl,
  Ledctl,
  Ramwr,
  Apon,
  Apoff,
  Noron,
  Swrst
};

/// The top bit of a one-byte command, which the datasheets call C: another command follows.
inline constexpr int kCommandFollows = 0x80;

/// The datasheets' mnemonic, such as "ADSET", or "undefined".
std::string_view to_string(Command command);

/// The command that `byte` is, or begins, where an opcode is due.
Command classify(const Part& part, std::uint8_t byte);

/// Whether a second byte holds the command's fields.
bool takes_parameter(const Part& part, Command command);

/// The address that ADSET with these fields asks for, which may be out of range.
int requested_address(const Settings& settings, std::uint8_t fields);

/// The highest that this ADSET can reach. Any above it gives 00h.
int last_address(const Part& part, std::uint8_t fields);

/// The bits of the command's parameter that the datasheet prints as 0.
int reserved_bits(const Part& part, Command command);

/// `fields` is the command's last byte: its parameter if it takes one, else the opcode itself.
void execute(const Part& part, Command command, std::uint8_t fields, State& state);

bool is_software_reset(Command command, std::uint8_t fields);

/// What an ICSET with these fields would have set, had it not asked for a reset too.
Settings settings_lost_to_reset(const Part& part, std::uint8_t fields);

/// Whether these two bytes end in a MODESET that turns the display on, and has no spare bit set.
bool ends_in_display_on(const Part& part, std::uint8_t previous, std::uint8_t byte);

/// What a host may be advised to send.
enum class Intent { Reset, DisplayOn, NormalPixels, InternalClock, DisplayData, DataFromStart };

/// The plainest command for that, with C = 1 where there is a C and no data follows. Empty if the
/// part needs none.
std::vector<std::uint8_t> spell(const Part& part, Intent intent);

}  // namespace segdrv::golden
