// A channel that carries the part's supply, in volts.
#pragma once

#include <optional>
#include <vector>

#include "sim/observers/warnings/warning_log.hpp"
#include "sim/part/part.hpp"
#include "sim/sources/capture/voltage_levels.hpp"

namespace segdrv::capture {

/// The datasheets give no voltage for power-on reset. We take the supply for off below half of the
/// least that the part needs.
Threshold supply_threshold(const PartSpec& part);

/// Finds where the supply is outside the part's range, and yet not cut.
class SupplyWatch {
 public:
  explicit SupplyWatch(const PartSpec& part) : part_(&part) {}

  /// Returns whether the part has enough.
  bool add(Time time, double volts, bool is_on);
  /// `usual` is the channel's high level.
  [[nodiscard]] std::vector<Warning> findings(double usual, Time first_sample) const;

 private:
  struct Sag {
    Time time = 0;
    double lowest = 0;
    std::int64_t samples = 0;
  };

  const PartSpec* part_;
  bool was_up_ = false;  ///< Since it was last off.
  std::optional<Time> first_on_;
  Sag present_;
  Sag first_;
  std::int64_t sags_ = 0;
};

}  // namespace segdrv::capture
