#include "sim/observers/warnings/supply_check.hpp"

#include <fmt/core.h>

#include <cmath>
#include <utility>

namespace segdrv {
namespace {

std::optional<std::string> range_fault(const PartSpec& part, double vdd, double vlcd) {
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
  if (limits.vlcd_is_within_vdd) {
    if (!is_below(vdd, vlcd)) return std::nullopt;
    return fmt::format("VLCD is {:g} V, and on {} it may not be above VDD, {:g} V. Lower it.", vlcd,
                       part.name, vdd);
  }
  if (auto fault = outside("VLCD", vlcd, limits.swing_min, limits.swing_max)) return fault;
  if (!is_below(vlcd, vdd)) return std::nullopt;
  return fmt::format("VLCD is {:g} V, and on {} it may not be below VDD, {:g} V. Raise it.", vlcd,
                     part.name, vdd);
}

}  // namespace

std::string_view swing_name(const PartSpec& part) {
  return part.supply.vlcd_is_top_rail ? "VLCD" : "VDD - VLCD";
}

void SupplyCheck::conclude(WarningLog& log) const {
  if (auto fault = range_fault(*part_, volts_->vdd, volts_->vlcd))
    log.add({"supply", 0, 1, *fault}, "range");
}

void SupplyCheck::on_mode(Time time, const Mode& mode) {
  if (!std::exchange(display_on_, mode.display_on) && mode.display_on) check_glass(time);
}

void SupplyCheck::check_glass(Time time) {
  constexpr double kTolerance = 0.1;
  if (!rated_volts_ ||
      !is_below(*rated_volts_ * kTolerance, std::abs(volts_->swing - *rated_volts_)))
    return;
  log_->add("glass-voltage", time,
            fmt::format("The glass is rated {:g} V, and {} is {:g} V, so {}.", *rated_volts_,
                        swing_name(*part_), volts_->swing,
                        volts_->swing > *rated_volts_ ? "dark segments may show"
                                                      : "lit segments may look faint"));
}

}  // namespace segdrv
