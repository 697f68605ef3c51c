#include "sim/families/rohm/command_check.hpp"

#include <fmt/core.h>

#include <utility>

#include "sim/families/rohm/commands.hpp"
#include "sim/observers/trace/describe.hpp"

namespace segdrv::rohm {

void CommandCheck::on_effect(const Effect& effect) {
  if (effect.bits >= 8 && std::exchange(after_ledctl_, is(effect, golden::Command::Ledctl))) {
    context_.log.add(
        "led-without-csb", effect.time,
        "More bytes follow LEDCTL in the same window, but the datasheet wants CSB to rise first.");
  }
  if (effect.kind == Effect::Kind::Command) check_command(effect);
  if (effect.kind != Effect::Kind::Write) return;
  check_write(effect, context_.log);
  nibbles_ += effect.addresses;
}

void CommandCheck::on_transfer_end() {
  nibbles_ = 0;
  after_ledctl_ = false;
}

void CommandCheck::check_command(const Effect& effect) {
  const CommandRow& row = row_of(*part_, effect);
  if (row.check != nullptr) row.check({*part_, effect}, context_);
  if (effect.is(Effect::Role::Reset)) nibbles_ = 0;
  if (effect.is(Effect::Role::SetAddress)) {
    nibbles_ = 0;
    address_reported_ = effect.address > golden::last_address(*part_, effect.value);
  }

  if (const int reserved = effect.value & golden::reserved_bits(*part_, row.command)) {
    context_.log.add("reserved-bits", effect.time,
                     fmt::format("The parameter of {} is {}, but the datasheet has 0 in its bits "
                                 "{}. A parameter that was left out looks the same.",
                                 row.name, hex_h(effect.value), hex_h(reserved)));
  }

  const History& history = context_.history;
  const bool turns_on = effect.mode.display_on && !history.mode.display_on;
  if ((turns_on || row.command == golden::Command::Ledctl) && !history.was_reset) {
    context_.log.add(
        "no-reset", effect.time,
        fmt::format("{} with no software reset {}, so {} settings rest on power-on reset alone.",
                    turns_on ? "The display was turned on" : "The LEDs were set",
                    history.captured ? "in the capture" : "since power-on",
                    turns_on ? "its" : "the other"));
  }
}

void CommandCheck::check_write(const Effect& effect, WarningLog& log) const {
  if (effect.address >= part_->addresses && !address_reported_) {
    log.add("bad-address", effect.time,
            fmt::format("Display data arrives while the address is still that of register {}, "
                        "and goes to 00h.",
                        hex_h(effect.address)));
  }

  const std::int64_t ram_bytes = (part_->addresses + 1) / 2;
  const std::int64_t nibbles = nibbles_ + effect.addresses;
  if (nibbles_ > 2 * ram_bytes || nibbles <= 2 * ram_bytes) return;
  log.add("overrun", effect.time,
          fmt::format("One transfer writes {} bytes of display data, but the RAM of {} holds {}, "
                      "so the last overwrite the first.",
                      static_cast<double>(nibbles) / 2, part_->name, ram_bytes));
}

}  // namespace segdrv::rohm
