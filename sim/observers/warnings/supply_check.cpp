#include "sim/observers/warnings/supply_check.hpp"

#include <fmt/core.h>

#include <optional>
#include <utility>

namespace segdrv {
namespace {

constexpr double kDefaultVolts = 3.3;
// 3.3 - 0.9 is not quite 2.4 in binary.
constexpr double kRoundingVolts = 1e-9;

bool is_below(double volts, double limit) { return volts < limit - kRoundingVolts; }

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

SupplyCheck::SupplyCheck(const Part& part, Supply supply, WarningLog& log)
    : part_(&part),
      log_(&log),
      vdd_(supply.vdd.value_or(kDefaultVolts)),
      vlcd_(supply.vlcd.value_or(part.supply.vlcd_is_top_rail ? kDefaultVolts : 0)) {}

void SupplyCheck::conclude(WarningLog& log) const {
  if (auto fault = range_fault(*part_, vdd_, vlcd_)) log.add({"supply", 0, 1, *fault}, "range");
}

void SupplyCheck::on_settings(Time time, const Settings& settings) {
  const bool was_high_power = std::exchange(high_power_, settings.power == Power::High);
  const double swing = part_->supply.swing(vdd_, vlcd_);
  const double least = part_->supply.high_power_swing_min;
  if (!high_power_ || was_high_power || least == 0 || !is_below(swing, least)) return;
  log_->add("supply", time,
            fmt::format("High-power mode needs {} of at least {:g} V, and it is {:g} V. Choose "
                        "another power mode, or raise the voltage.",
                        part_->supply.vlcd_is_top_rail ? "VLCD" : "VDD - VLCD", least, swing));
}

}  // namespace segdrv
