#include "sim/observers/warnings/why_dark.hpp"

#include <fmt/core.h>

#include <optional>
#include <utility>

#include "sim/observers/trace/describe.hpp"
#include "sim/observers/warnings/advice.hpp"

namespace segdrv {
namespace {

using advice::Advice, advice::Goal, advice::Replay, advice::Trials;
using Cause = std::optional<std::string>;

// "MODE 40h at 1.2 ms"
std::string cite(const Effect& command) {
  return fmt::format("{} {} at {}", command.name, hex_h(command.value), format_time(command.time));
}

Goal lights(const Trials& trials) {
  return [&trials](const Replay& replay) { return trials.lights(replay); };
}

bool is_on(const Replay& replay) {
  return replay.surroundings.powered && replay.status.mode.display_on;
}

/// Its cure, if it has one, lights the glass.
Cause slip_behind(const DarkGlass& dark) {
  if (dark.hint) return dark.hint;
  const std::optional<Advice> slip = dark.trials.evident_slip(lights(dark.trials));
  return slip ? Cause(slip->text()) : std::nullopt;
}

/// The same, or else the fact alone of one that keeps the display off.
Cause slip_at_least_in_start(const DarkGlass& dark) {
  if (Cause slip = slip_behind(dark)) return slip;
  const std::optional<Advice> slip = dark.trials.evident_slip(is_on);
  return slip ? Cause(slip->fact) : std::nullopt;
}

std::optional<Advice> cause_in_pins(const DarkGlass& dark, const Goal& goal) {
  const History& history = dark.history;
  if (!history.powered) return Advice{"The supply is off."};
  if (history.pins.reset()) return Advice{"The part is held in power-on reset."};
  Replay raised = dark.trials.real();
  if (!std::exchange(raised.surroundings.inhibited, false)) return std::nullopt;
  return Advice{
      fmt::format("{} has been low since {}, which blanks the display.",
                  history.part->bus.pin(Pin::Inhibit).label, format_time(history.inhb_changed)),
      goal(raised) ? "Raise it." : ""};
}

Cause cause_in_traffic(const DarkGlass& dark) {
  const History& history = dark.history;
  if (history.was_too_fast()) {
    return slip_behind(dark).value_or(
        history.part->bus.named("$CLOCK pulses are too short for the part to follow."));
  }
  if (history.was_passed_over())
    return explain_never_addressed(history, slip_at_least_in_start(dark));
  if (Cause slip = slip_behind(dark)) return slip;
  if (Cause cause = explain_traffic_while_off(history)) return cause;
  if (history.commands > 0 || history.cut_command) return std::nullopt;
  if (!history.traffic.addressed) {
    return fmt::format("There was no traffic on the bus{}.{}",
                       history.traffic.began ? " but a few clock pulses" : "",
                       history.captured ? " Check the channels (--map) and the trigger." : "");
  }
  if (const BusSpec& bus = history.part->bus;
      bus.address && !history.traffic.address_bytes[bus.address_byte()]) {
    return fmt::format("The part was addressed only with {}, which asks for a read.",
                       hex_h(bus.address_byte() + 1));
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

/// What may have kept a "display on" from the part, and how to send one if that meets `goal`.
Advice how_to_turn_on(const DarkGlass& dark, const Goal& goal) {
  const History& history = dark.history;
  const PartSpec& part = *history.part;
  // A driver for another command set hits a defined opcode now and then.
  if (history.undefined_commands * 2 > history.commands) {
    return {
        fmt::format(" Most of the commands are undefined on {}, as if the driver were meant "
                    "for another part.",
                    part.name)};
  }
  Advice advice{.cure = fmt::format("Send {}.", command_for(part, Intent::DisplayOn))};
  if (history.cut_command) {
    advice.fact =
        fmt::format(" A command was cut short at {}.", format_time(history.cut_command->time));
  }
  if (part.has(Pin::Select) && history.last_write && !history.pins.select()) {
    advice.fact += part.bus.named(" $SELECT is still low, so no command can follow the data.");
    advice.cure = fmt::format("Raise it, then send {}.", command_for(part, Intent::DisplayOn));
  }
  if (!goal(dark.trials.after_sending(Intent::DisplayOn))) advice.cure.clear();
  return advice;
}

std::optional<Advice> cause_in_settings(const DarkGlass& dark, const Goal& goal) {
  const History& history = dark.history;
  const PartSpec& part = *history.part;
  const Mode& mode = history.mode;
  const auto if_it_mends = [&](Intent intent, const std::string& cure) {
    return goal(dark.trials.after_sending(intent)) ? cure : "";
  };
  if (!mode.display_on) {
    const Advice advice = how_to_turn_on(dark, goal);
    return Advice{why_off(history) + advice.fact, advice.cure};
  }
  if (mode.all_off && history.all_off_by) {
    return Advice{cite(*history.all_off_by) + " set all pixels off.",
                  if_it_mends(Intent::NormalPixels,
                              fmt::format("Send {}.", command_for(part, Intent::NormalPixels)))};
  }
  const bool is_still = dark.trials.real().surroundings.oscillator_pin_is_still;
  if (mode.external_clock && is_still && history.external_clock_by) {
    return Advice{fmt::format("{} chose the external clock, and {}.",
                              cite(*history.external_clock_by), dark.clock.lack()),
                  if_it_mends(Intent::InternalClock, dark.clock.remedy())};
  }
  return std::nullopt;
}

std::string why_ram_is_zero(const DarkGlass& dark) {
  const History& history = dark.history;
  const PartSpec& part = *history.part;
  if (!history.last_write) {
    return fmt::format("The display is on, but no display data was written{}.{}",
                       history.first_write ? " since the last power-on reset" : "",
                       late_capture_advice(history));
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
  const Replay& real = dark.trials.real();
  if (dark.trials.lights(real)) return std::nullopt;
  if (real.status.ram == Ram{}) return why_ram_is_zero(dark);
  if (dark.trials.picture(real) == Pixels{}) {
    return fmt::format("The set bits are all in COM rows that {} duty does not scan.",
                       duty_name(real.status.mode.rows));
  }
  return fmt::format("The pixels set at {} are not wired on this glass, which uses {}.",
                     list_addresses(part, real.status.ram),
                     list_addresses(part, dark.trials.scene().visible));
}

std::string late_start_advice(const History& history) {
  return history.was_on ? "" : late_capture_advice(history);
}

std::string never_on_advice(const DarkGlass& dark) {
  // A hint may begin with what the warning has just said.
  if (Cause slip = slip_behind(dark); slip && !slip->starts_with(why_off(dark.history)))
    return fmt::format(" {}", *slip);
  if (const std::optional<Advice> slip = dark.trials.evident_slip(is_on))
    return fmt::format(" {}", slip->text());
  return how_to_turn_on(dark, is_on).text() + late_start_advice(dark.history);
}

bool was_never_on(const History& history) { return history.first_write && !history.was_on; }
bool stayed_off(const History& history) {
  return history.last_write && !history.was_on_since_power_on;
}

}  // namespace

std::string explain(const DarkGlass& dark) {
  const Goal goal = lights(dark.trials);
  if (const auto cause = cause_in_pins(dark, goal)) return cause->text();
  if (Cause cause = cause_in_traffic(dark)) return *cause;
  if (const auto cause = cause_in_settings(dark, goal)) {
    // Such a slip would spoil the cure too, and undoing it alone does not light the glass.
    if (const auto slip = dark.trials.evident_slip(is_on)) return cause->fact + " " + slip->fact;
    return cause->text() + late_start_advice(dark.history);
  }
  if (Cause cause = cause_in_ram(dark)) return *cause;
  if (const double period = dark.history.mode.blink_period_s; period != 0) {
    return fmt::format("The run ends in the dark half of a {} s blink.", period);
  }
  return "The display is on, but the scan has not driven a whole frame of it.";
}

std::optional<std::string> explain_picture(const DarkGlass& dark, const PictureTest& is_wanted,
                                           bool is_lit) {
  if (is_wanted({})) return std::nullopt;  // Many a change would blank the glass.
  const Trials& trials = dark.trials;
  // Only a blink that is in its lit half now is known not to hide the picture.
  const double harmless_blink = is_lit ? dark.history.mode.blink_period_s : 0;
  const Goal goal = [&](const Replay& replay) {
    const double blink = replay.status.mode.blink_period_s;
    return (blink == 0 || blink == harmless_blink) && is_wanted(trials.picture(replay));
  };
  if (goal(trials.real())) return std::nullopt;

  std::optional<Advice> advice = cause_in_pins(dark, goal);
  if (!advice) advice = trials.evident_slip(goal);
  if (!advice) advice = cause_in_settings(dark, goal);
  if (!advice || advice->cure.empty()) advice = trials.guessed_slip(goal);
  return advice ? Cause(advice->text()) : std::nullopt;
}

bool something_never_happened(const History& history) {
  return history.was_passed_over() || was_never_on(history) || stayed_off(history);
}

void warn_of_what_never_happened(const DarkGlass& dark, WarningLog& log) {
  const History& history = dark.history;
  if (history.was_passed_over()) {
    log.add("never-addressed", history.traffic.began.value_or(0),
            explain_never_addressed(history, slip_at_least_in_start(dark)));
  }
  if (was_never_on(history)) {
    log.add("never-on", *history.first_write,
            fmt::format("RAM was written, but the display never came on{}.{}",
                        history.captured ? " in the capture" : "", never_on_advice(dark)));
  } else if (stayed_off(history)) {
    log.add("never-on", *history.last_write,
            "RAM was written after a power-on reset, but the display did not come on again." +
                never_on_advice(dark));
  }
}

}  // namespace segdrv
