#include "sim/observers/warnings/wire_checks.hpp"

#include <fmt/core.h>

#include "sim/base/text.hpp"

namespace segdrv {
namespace {

// A message is a sentence of fact, and then its cure.
void replace_cure(Warning& warning, const std::string& cause) {
  if (const auto end = warning.message.find(". "); end != std::string::npos) {
    warning.message.resize(end + 1);
  }
  warning.message += " " + cause;
}

}  // namespace

WireChecks::WireChecks(Monitor& monitor, const History& history)
    : monitor_(&monitor), history_(&history), is_shared_(monitor.part().bus.acknowledges) {
  if (is_shared_) monitor.add_listener(*this);
}

void WireChecks::begin_capture(const CaptureTraits& traits) {
  is_shared_ = is_shared_ && !traits.decoded;
  guesses_cuts_ = !traits.decoded && !traits.has_supply;
  unpowered_start_ = traits.unpowered_start;
}

void WireChecks::on_power(Time time, bool on) {
  if (history_->captured && !begins_unpowered(time)) cuts_.on_power(time, on);
}

void WireChecks::check_stop(Time time) {
  constexpr int kNinthBit = 8;
  if (monitor_->decoder().due().use == Use::Read && monitor_->pulses() % 9 != kNinthBit) {
    stuck_.on_failed_stop(time);
  }
}

void WireChecks::on_byte(const BusByte& byte) {
  if (byte.use == Use::BusAddress) stuck_.on_address(byte.line);
  if (history_->mode.display_on) refused_while_off_ = false;
  if (!byte.refused || !byte.from_host || (byte.use == Use::BusAddress && (byte.line & 1) != 0))
    return;
  if (byte.use != Use::Nothing && refusals_++ == 0) first_refusal_ = byte.time;
  refused_while_off_ = !history_->mode.display_on;
}

std::string WireChecks::describe_refusals() const {
  return fmt::format("The captured part refused {}, {}at {}.", count_of(refusals_, "write"),
                     refusals_ > 1 ? "the first " : "", format_time(first_refusal_));
}

// In a script, the host's own lines explain only a part that got nothing at all.
std::optional<std::string> WireChecks::stuck_at_end(Time now) const {
  const Time end = capture_end_.value_or(now);
  if (!is_shared_ || cuts_.is_probable_cut(end) || (!history_->captured && history_->commands > 0))
    return {};
  return stuck_.stuck_at(end, host_may_hold());
}

void WireChecks::conclude(Time now, WarningLog& log) const {
  const Time end = capture_end_.value_or(now);
  if (is_shared_)
    stuck_.conclude(cuts_.is_probable_cut(end) ? std::nullopt : std::optional(end), host_may_hold(),
                    log);
  cuts_.conclude(end, log);
  switches_.conclude(log);
}

void WireChecks::overrule_cures(Time now, std::vector<Warning>& warnings) const {
  const std::optional<std::string> stuck = stuck_at_end(now);
  for (Warning& warning : warnings) {
    const std::string& code = warning.code;
    const bool follows_refusal = refusals_ > 0 && first_refusal_ < warning.time;
    if (stuck && (code == "never-addressed" || code == "never-on" || code == "left-open")) {
      replace_cure(warning, *stuck);
    } else if ((code == "never-on" && refused_while_off_) ||
               (follows_refusal && (code == "no-reset" || code == "unwritten-ram"))) {
      replace_cure(warning, describe_refusals());
    }
  }
}

std::optional<std::string> WireChecks::why_dark(Time now) const {
  if (!history_->powered) return std::nullopt;
  const bool is_on = history_->mode.display_on;
  if (is_on && history_->last_write && monitor_->decoder().status().ram != Ram{})
    return std::nullopt;
  const std::string state = is_on ? "no pixel is set" : "the display is off";
  if (auto stuck = stuck_at_end(now)) return stuck;
  if (refusals_ == 0 || (!is_on && !refused_while_off_)) return std::nullopt;
  return fmt::format("{} After the bytes that it took, {}.", describe_refusals(), state);
}

}  // namespace segdrv
