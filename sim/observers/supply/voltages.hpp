#pragma once

#include <algorithm>
#include <optional>

#include "sim/part/part.hpp"

namespace segdrv {

/// The voltages on those pins, as far as the user gave them.
struct Supply {
  std::optional<double> vdd;
  std::optional<double> vlcd;
};

/// The same, with defaults that suit the part and each other.
struct Voltages {
  static constexpr double kDefault = 3.3;

  Voltages() = default;
  Voltages(const PartSpec& part, Supply given)
      : vdd(given.vdd.value_or(kDefault)),
        vlcd(given.vlcd.value_or(default_vlcd(part.supply, vdd))),
        swing(part.supply.swing(vdd, vlcd)) {}

  static double default_vlcd(const SupplyLimits& limits, double vdd) {
    if (!limits.vlcd_is_top_rail) return 0;
    return limits.vlcd_is_within_vdd ? vdd : std::max(vdd, kDefault);
  }

  double vdd = 0;
  double vlcd = 0;
  double swing = 0;  ///< Between the glass's two rails.
};

}  // namespace segdrv
