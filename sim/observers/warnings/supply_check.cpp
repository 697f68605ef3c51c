#include "sim/observers/warnings/supply_check.hpp"

#include <fmt/core.h>

#include <cmath>
#include <utility>

namespace segdrv {
namespace {

// 3.3 - 0.9 is not quite 2.4 in binary.
constexpr double kRoundingVolts = 1e-9;

bool is_below(double volts, double limit) { return volts < limit - kRoundingVolts; }

const char* swing_name(const Part& part) {
  return part.supply.vlcd_is_top_rail ? "VLCD" : "VDD - VLCD";
}

std::optional<std::string> range_fault(const Part& part, double vdd, double vlcd) {
  const SupplyLimits& limits = part.supply;
  const auto outside = [&](const char* pin, double volts, double least,
                           double most) -> std::optional<std::string> {
    if (!is_below(volts, least) && !is_below(most, volts)) return std::nullopt;
    return fmt::format("{} is {:g} V, and {} needs {:g} V to {:g} V. {} it.", pin, volts, part.name,
                       least, most, volts < least ? "Raise" : "Lower");
  };

  if (auto fault = outside("VDD", vdd, limits.vdd_min, limits.vdd_max)) return fault;
  if (!limits.vlcd_is_top_rail) {
    const auto fault = outside("VLCD", vlcd, 0, vdd - limits.swing_min);
    if (!fault) return std::nullopt;
    return fmt::format("{} VLCD is the bottom rail: the glass gets VDD - VLCD, at least {:g} V.",
                       *fault, limits.swing_min);
  }
  if (auto fault = outside("VLCD", vlcd, limits.swing_min, limits.swing_max)) return fault;
  if (!is_below(vlcd, vdd)) return std::nullopt;
  return fmt::format("VLCD is {:g} V, and on {} it may not be below VDD, {:g} V. Raise it.", vlcd,
                     part.name, vdd);
}

}  // namespace

void SupplyCheck::conclude(WarningLog& log) const {
  if (auto fault = range_fault(*part_, volts_.vdd, volts_.vlcd))
    log.add({"supply", 0, 1, *fault}, "range");
}

void SupplyCheck::on_settings(Time time, const Settings& settings, bool powered) {
  const Settings before = std::exchange(settings_, settings);
  if (settings.power == Power::High && before.power != Power::High) check_high_power(time);
  if (settings.display_on && !before.display_on) check_glass(time);
  if (!settings.display_on && before.display_on && powered) check_resting_voltage(time);
}

void SupplyCheck::check_high_power(Time time) {
  const double least = part_->supply.high_power_swing_min;
  if (least == 0 || !is_below(volts_.swing, least)) return;
  log_->add("supply", time,
            fmt::format("High-power mode needs {} of at least {:g} V, and it is {:g} V. Choose "
                        "another power mode, or raise the voltage.",
                        swing_name(*part_), least, volts_.swing));
}

void SupplyCheck::check_glass(Time time) {
  constexpr double kTolerance = 0.1;
  if (!rated_volts_ ||
      !is_below(*rated_volts_ * kTolerance, std::abs(volts_.swing - *rated_volts_)))
    return;
  log_->add("glass-voltage", time,
            fmt::format("The glass is rated {:g} V, and {} is {:g} V, so {}. Set VLCD to match it.",
                        *rated_volts_, swing_name(*part_), volts_.swing,
                        volts_.swing > *rated_volts_ ? "dark segments may show"
                                                     : "lit segments may look faint"));
}

void SupplyCheck::check_resting_voltage(Time time) {
  const double dark_level = volts_.swing / 3;
  if (!part_->rests_with_vlcd_on_pixels || !is_below(dark_level, volts_.vlcd)) return;
  log_->add(
      "off-voltage", time,
      fmt::format(
          "With the display off, the pixels of COM1-3 get a steady {:g} V, which is above the "
          "dark level of {:.3g} V, so they may show. Keep VLCD at {:.3g} V or less, a quarter of "
          "VDD.",
          volts_.vlcd, dark_level, volts_.vdd / 4));
}

}  // namespace segdrv
