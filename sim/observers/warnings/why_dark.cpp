#include "sim/observers/warnings/why_dark.hpp"

#include <fmt/core.h>

#include <optional>

#include "sim/observers/glass/foresight.hpp"
#include "sim/observers/trace/describe.hpp"

namespace segdrv {
namespace {

using Cause = std::optional<std::string>;

// "MODE 40h at 1.2 ms"
std::string cite(const Effect& command) {
  return fmt::format("{} {} at {}", command.name, hex_h(command.value), format_time(command.time));
}

Cause cause_in_pins(const History& history) {
  if (!history.powered) return "The supply is off.";
  if (history.pins.reset()) return "The part is held in power-on reset.";
  if (!history.part->has(Pin::Inhibit) || history.pins.inhibit()) return std::nullopt;
  return fmt::format("{} has been low since {}, which blanks the display. Raise it.",
                     history.part->bus.pin(Pin::Inhibit).label, format_time(history.inhb_changed));
}

Cause cause_in_traffic(const History& history, const Slip& slip) {
  if (history.was_too_fast()) {
    return history.part->bus.named(
        "$CLOCK pulses are too short for the part to follow. Lower the bus clock.");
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
  const bool may_have_refused = history.captured && history.part->bus.acknowledges;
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
  if (command.is(Effect::Role::Reset)) {
    return fmt::format("A software reset ({}) turned the display off.", cite(command));
  }
  return fmt::format("{} turned the display off.", cite(command));
}

Cause cause_in_settings(const DarkGlass& dark) {
  const History& history = dark.history;
  const Mode& mode = history.mode;
  if (!mode.display_on) {
    return why_off(history) + " " + display_on_advice(history, dark.family, {}) +
           dark.family.data_taken_as_commands();
  }
  if (mode.all_off && history.all_off_by) {
    return fmt::format("{} set all pixels off. Send {}.{}", cite(*history.all_off_by),
                       command_for(*history.part, Intent::NormalPixels),
                       dark.family.data_taken_as_commands());
  }
  if (dark.clock.is_starved(dark.now) && history.external_clock_by) {
    return fmt::format("{} chose the external clock, and {} is still. {}",
                       cite(*history.external_clock_by),
                       history.part->bus.pin(Pin::Oscillator).label, dark.clock.remedy());
  }
  return std::nullopt;
}

std::string why_ram_is_zero(const DarkGlass& dark) {
  const History& history = dark.history;
  const PartSpec& part = *history.part;
  if (!history.last_write) {
    const std::string advice = dark.family.data_taken_as_commands();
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
  const PartSpec& part = *dark.history.part;
  const Status& status = dark.status;
  if (status.mode.all_on) return std::nullopt;
  if (status.ram == Ram{}) return why_ram_is_zero(dark);

  const Pixels lit = foresee(part, status).lit;
  for (int seg = 0; seg < part.addresses; ++seg) {
    if ((lit[seg] & dark.visible[seg]) != 0) return std::nullopt;
  }
  if (lit == Pixels{}) {
    return fmt::format("The set bits are all in COM rows that {} duty does not scan. Check {}.",
                       duty_name(status.mode.rows), spell(part, Intent::Duty).name);
  }
  return fmt::format(
      "The pixels set at {} are not wired on this glass, which uses {}. Check the address and the "
      "glass's wiring.",
      list_addresses(part, status.ram), list_addresses(part, dark.visible));
}

}  // namespace

std::string explain(const DarkGlass& dark) {
  if (Cause cause = cause_in_pins(dark.history)) return *cause;
  if (Cause cause = cause_in_traffic(dark.history, dark.family.slip_in_start())) return *cause;
  if (Cause cause = cause_in_settings(dark)) return *cause;
  if (Cause cause = cause_in_ram(dark)) return *cause;
  if (const double period = dark.status.mode.blink_period_s; period != 0) {
    return fmt::format("The run ends in the dark half of a {} s blink.", period);
  }
  return "The display is on, but the scan has not driven a whole frame of it. Let time pass.";
}

}  // namespace segdrv
