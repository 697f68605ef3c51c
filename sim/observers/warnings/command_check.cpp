#include "sim/observers/warnings/command_check.hpp"

#include <fmt/core.h>

#include <utility>

#include "sim/observers/trace/describe.hpp"
#include "sim/observers/warnings/advice.hpp"

namespace segdrv {

using golden::Command;
using golden::Intent;
using golden::Phase;

void CommandCheck::on_effect(const Transfer& transfer, const Effect& effect) {
  if (effect.count > 0 && std::exchange(after_ledctl_, effect.is(Command::Ledctl))) {
    log_->add("led-without-csb", effect.time,
              "More bytes follow LEDCTL in the same window. Raise CSB after each LEDCTL.");
  }
  if (effect.kind == Effect::Kind::Command) check_command(effect);
  if (effect.kind == Effect::Kind::Write) check_write(effect);
  if (effect.kind == Effect::Kind::CutShort) check_cut(transfer, effect);
}

void CommandCheck::on_transfer_end() {
  nibbles_ = 0;
  after_ledctl_ = false;
}

void CommandCheck::conclude(const Effect& write, WarningLog& log) const {
  CommandCheck ended = *this;
  ended.log_ = &log;
  ended.check_write(write);
}

void CommandCheck::check_command(const Effect& effect) {
  const Settings& settings = effect.settings;
  if (effect.is_software_reset()) check_reset(effect);
  if (effect.is(Command::Adset)) check_address(effect);

  if (effect.is(Command::Undefined)) {
    log_->add("undefined-command", effect.time,
              fmt::format("{} is not a command of {}. The clone ignores it, and silicon may not. "
                          "Leave it out, or check that the driver is meant for this part.",
                          hex_h(effect.value), part_->name));
  }
  if (effect.is(Command::Blkctl) && settings.blink != 0 && blink_period_s(settings) == 0) {
    log_->add("undefined-command", effect.time,
              fmt::format("BLKCTL {} asks for blink code {}, which {} does not define. Use 0 to 5.",
                          hex_h(effect.value), settings.blink, part_->name));
  }
  if (const int reserved = effect.value & golden::reserved_bits(*part_, effect.command)) {
    log_->add(
        "reserved-bits", effect.time,
        fmt::format("The parameter of {} is {}, but the datasheet has 0 in its bits {}. Clear "
                    "them, or check that the parameter was not left out.",
                    to_string(effect.command), hex_h(effect.value), hex_h(reserved)));
  }
  if (effect.is(Command::Ramwr) && !history_->address_was_set) {
    log_->add(
        "no-address", effect.time,
        "RAMWR comes with no ADSET since reset, and the datasheet wants one first. Send ADSET." +
            late_capture_advice(*history_));
  }

  const bool turns_on = settings.display_on && !history_->settings.display_on;
  if ((turns_on || effect.is(Command::Ledctl)) && !history_->was_reset) {
    log_->add("no-reset", effect.time,
              fmt::format("{} with no software reset {}, so {} settings "
                          "rest on power-on reset alone. Send {} first.{}",
                          turns_on ? "The display was turned on" : "The LEDs were set",
                          history_->captured ? "in the capture" : "since power-on",
                          turns_on ? "its" : "the other", command_for(*part_, Intent::Reset),
                          late_capture_advice(*history_)));
  }
}

void CommandCheck::check_reset(const Effect& effect) {
  nibbles_ = 0;
  if (effect.command != Command::Icset) return;
  const Settings lost = golden::settings_lost_to_reset(*part_, effect.value);
  const bool address_bit = lost.address_bit5 && part_->reset_forbids_address_bit5;
  const bool clock_bit = lost.external_clock;
  if (!address_bit && !clock_bit) return;
  log_->add("reset-with-options", effect.time,
            fmt::format("ICSET {} asks for a software reset together with {}{}{}, which the reset "
                        "discards. Send {} alone, then a second ICSET.",
                        hex_h(effect.value), address_bit ? "address bit 5" : "",
                        address_bit && clock_bit ? " and " : "",
                        clock_bit ? "the external clock" : "", bytes_for(*part_, Intent::Reset)));
}

void CommandCheck::check_address(const Effect& effect) {
  nibbles_ = 0;
  const bool is_register = effect.address <= golden::last_address(*part_, golden::kCommandFollows);
  address_reported_ = effect.address > golden::last_address(*part_, effect.value);
  if (!address_reported_) return;

  if (is_register) {
    log_->add("bad-address", effect.time,
              fmt::format("ADSET asks for register {} with C = 0, so the address becomes "
                          "00h. To read the register, send {}.",
                          hex_h(effect.address), hex_h(effect.value | golden::kCommandFollows)));
  } else if (effect.address <= part_->last_allowed_address) {
    log_->add(
        "bad-address", effect.time,
        fmt::format(
            "ADSET asks for {}. The datasheet allows that, but has no RAM there: RAM ends at {}. "
            "The clone takes it as 00h. Use an address within RAM.",
            hex_h(effect.address), hex_h(part_->addresses - 1)));
  } else {
    log_->add("bad-address", effect.time,
              fmt::format("ADSET asks for {}, but the RAM of {} ends at {}, so the address becomes "
                          "00h. {}",
                          hex_h(effect.address), part_->name, hex_h(part_->addresses - 1),
                          effect.settings.address_bit5
                              ? "Address bit 5 is still set by ICSET; " +
                                    bytes_for(*part_, Intent::InternalClock) + " clears it."
                              : "Use an address within RAM."));
  }
}

void CommandCheck::check_write(const Effect& effect) {
  if (effect.address >= part_->addresses && !address_reported_) {
    log_->add("bad-address", effect.time,
              fmt::format("Display data arrives while the address is still that of register {}, "
                          "and goes to 00h. Send an ADSET first.",
                          hex_h(effect.address)));
  }

  const std::int64_t ram_bytes = (part_->addresses + 1) / 2;
  const bool was_within = nibbles_ <= 2 * ram_bytes;
  nibbles_ += effect.nibbles;
  if (!was_within || nibbles_ <= 2 * ram_bytes) return;
  log_->add("overrun", effect.time,
            fmt::format("One transfer writes {} bytes of display data, but the RAM of {} holds {}, "
                        "so the last overwrite the first. Send fewer, and check that no command "
                        "is among them.",
                        static_cast<double>(nibbles_) / 2, part_->name, ram_bytes));
}

void CommandCheck::check_cut(const Transfer& transfer, const Effect& effect) {
  if (effect.cut_in == Phase::Address || effect.cut_in == Phase::Read) return;
  log_->add("cut-short", effect.time,
            fmt::format("A transfer ends after {}, which the part drops. {}",
                        describe_cut(transfer, effect),
                        part_->bus == Bus::I2c
                            ? "Send whole bytes before a STOP or START, and look for noise on SCL."
                            : "Keep CSB low until the last bit of the command or data is out."));
}

}  // namespace segdrv
