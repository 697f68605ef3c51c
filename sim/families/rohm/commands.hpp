// The two command sets, a row for each command: its bits, name, words and check. What a command
// does to the settings is the golden model's business.
#pragma once

#include "sim/families/rohm/rohm.hpp"

namespace segdrv::rohm {

/// A command as it was sent.
struct Sent {
  const Part& part;
  const Effect& effect;
  Settings settings = settings_of(effect.mode);  ///< As they are afterwards.
};

struct CommandRow {
  golden::Command command = golden::Command::Undefined;
  std::string_view name;
  std::uint8_t mask = 0;  ///< The opcode has `bits` here.
  std::uint8_t bits = 0;
  bool takes_parameter = false;
  /// What follows the name in a trace.
  std::string (*words)(const Sent& sent) = nullptr;
  /// Null if it cannot be wrong in itself. The history has yet to hear of it.
  void (*check)(const Sent& sent, const CheckContext& context) = nullptr;
};

/// The last row takes every byte that the others leave.
std::span<const CommandRow> commands(CommandSet set);
const CommandRow& row_for(const Part& part, std::uint8_t opcode);
/// `effect` must be a command.
const CommandRow& row_of(const Part& part, const Effect& effect);

}  // namespace segdrv::rohm
