#include "sim/observers/warnings/why_dark.hpp"

#include <fmt/core.h>

#include <optional>

#include "sim/observers/trace/describe.hpp"

namespace segdrv {
namespace {

using Cause = std::optional<std::string>;

// "APCTL FDh at 1.2 ms"
std::string cite(const Effect& command) {
  return fmt::format("{} {} at {}", to_string(command.command), hex_h(command.value),
                     format_time(command.time));
}

// Display data taken for commands can do anything, so this goes with several causes.
std::string data_as_commands_advice(const History& history) {
  if (history.first_write || !history.adset_without_data) return "";
  const Effect& adset = *history.adset_without_data;
  if (history.part->commands == CommandSet::TwoByte) {
    return fmt::format(" The bytes after ADSET were taken as commands: put {} before display data.",
                       command_for(*history.part, golden::Intent::DisplayData));
  }
  return fmt::format(
      " The bytes after ADSET {} were taken as commands because it has C = 1: send "
      "{} before display data.",
      hex_h(adset.value), hex_h(adset.value & ~golden::kCommandFollows));
}

Cause cause_in_pins(const History& history) {
  if (!history.powered) return "The supply is off.";
  if (history.pins.reset) return "The part is held in power-on reset.";
  if (!history.part->has_inhb || history.pins.inhb) return std::nullopt;
  return fmt::format("INHb has been low since {}, which blanks the display. Raise it.",
                     format_time(history.inhb_changed));
}

Cause cause_in_traffic(const History& history, const Slip& slip) {
  if (history.was_too_fast()) {
    return "SCL pulses are too short for the part to follow. Lower the bus clock.";
  }
  if (history.was_passed_over()) return explain_never_addressed(history, slip);
  if (slip) return slip;
  if (Cause cause = explain_traffic_while_off(history)) return cause;
  if (history.commands > 0 || history.cut_command) return std::nullopt;
  if (!history.traffic.addressed) {
    return fmt::format("There was no traffic on the bus{}.{}",
                       history.traffic.began ? " but a few clock pulses" : "",
                       history.captured ? " Check the channels (--map) and the trigger." : "");
  }
  const bool has_neighbours = history.traffic.address_bytes.count() > 2;
  const bool may_have_refused = history.captured && history.part->bus == Bus::I2c;
  return fmt::format(
      "The part was addressed, but got no command{}.{}{}",
      has_neighbours ? "; the other transfers went to other addresses" : "",
      may_have_refused
          ? " If the host stopped for lack of an acknowledge, the warning capture-differs says why."
          : "",
      late_capture_advice(history));
}

std::string why_off(const History& history) {
  if (!history.was_on) return "The display was never turned on.";
  if (!history.turned_off_by) {
    return fmt::format("Power-on reset at {} turned the display off.",
                       format_time(history.power_on_reset.value_or(0)));
  }
  const Effect& command = *history.turned_off_by;
  if (command.is_software_reset()) {
    return fmt::format("A software reset ({}) turned the display off.", cite(command));
  }
  return fmt::format("{} turned the display off.", cite(command));
}

Cause cause_in_settings(const DarkGlass& dark) {
  const History& history = dark.history;
  const Settings& settings = history.settings;
  if (!settings.display_on) {
    return why_off(history) + " " + display_on_advice(history, {}) +
           data_as_commands_advice(history);
  }
  if (settings.all_off && history.all_off_by) {
    return fmt::format("{} set all pixels off. Send {}.{}", cite(*history.all_off_by),
                       command_for(*history.part, golden::Intent::NormalPixels),
                       data_as_commands_advice(history));
  }
  if (dark.clock.is_starved(dark.now) && history.external_clock_by) {
    return fmt::format("{} chose the external clock, and OSCIN is still. {}",
                       cite(*history.external_clock_by), dark.clock.remedy());
  }
  return std::nullopt;
}

// The pixels that a RAM nibble lights: rows beyond the duty copy another.
int scanned(int nibble, Duty duty) {
  if (duty == Duty::Static) return (nibble & 8) != 0 ? 0xf : 0;
  return duty == Duty::Third ? (nibble & 0xe) | (nibble >> 2 & 1) : nibble;
}

std::string why_ram_is_zero(const History& history) {
  const Part& part = *history.part;
  if (!history.last_write) {
    const std::string advice = data_as_commands_advice(history);
    return "The display is on, but no display data was written." +
           (advice.empty() ? late_capture_advice(history) : advice);
  }
  if (!history.last_write_missed_pins) {
    return fmt::format("The display is on, but RAM is all zeros after the write at {}.",
                       format_time(*history.last_write));
  }
  return fmt::format(
      "The write at {} has set bits only for addresses without a SEG pin. {} shows {}-{}.",
      format_time(*history.last_write), part.name, hex_h(part.first_seg),
      hex_h(part.first_seg + part.seg_count - 1));
}

Cause cause_in_ram(const DarkGlass& dark) {
  const State& state = dark.state;
  if (state.settings.all_on) return std::nullopt;
  if (state.ram == Nibbles{}) return why_ram_is_zero(dark.history);

  bool any_scanned = false;
  for (int address = 0; address < kMaxAddresses; ++address) {
    const int pixels = scanned(state.ram[address], state.settings.duty);
    if ((pixels & dark.visible[address]) != 0) return std::nullopt;
    any_scanned = any_scanned || pixels != 0;
  }
  if (!any_scanned) {
    return fmt::format("The set bits are all in COM rows that {} duty does not scan. Check DISCTL.",
                       to_string(state.settings.duty));
  }
  return fmt::format(
      "The pixels set at {} are not wired on this glass, which uses {}. Check the address and the "
      "glass's wiring.",
      list_addresses(state.ram), list_addresses(dark.visible));
}

}  // namespace

std::string explain(const DarkGlass& dark) {
  if (Cause cause = cause_in_pins(dark.history)) return *cause;
  if (Cause cause = cause_in_traffic(dark.history, dark.slip)) return *cause;
  if (Cause cause = cause_in_settings(dark)) return *cause;
  if (Cause cause = cause_in_ram(dark)) return *cause;
  if (const double period = blink_period_s(dark.state.settings); period != 0) {
    return fmt::format("The run ends in the dark half of a {} s blink.", period);
  }
  return "The display is on, but the scan has not driven a whole frame of it. Let time pass.";
}

}  // namespace segdrv
