// Shows what a `PinModel` makes of its pins, as functional coverage must see it.
#pragma once

#include <optional>

#include "segdrv/golden/holtek/chip.hpp"
#include "segdrv/golden/holtek/pins.hpp"

namespace segdrv::holtek {

/// A sample of the pins, and what came of it at the edge where it acted.
struct ActedSample {
  Inputs before = 0;  ///< The sample before it.
  Inputs now = 0;
  bool tick = false;                ///< The edge had a tick, of the chosen source.
  bool was_driving = false;         ///< The part drove DATA until this edge.
  bool bit = false;                 ///< WR rose in a window.
  std::optional<WholeField> field;  ///< What that bit completed.
  std::optional<bool> read;         ///< What a fall of RD put on DATA.
};

class Probe {
 public:
  virtual ~Probe() = default;

  /// Called for each sample that differs from the one before it, just after it has acted.
  virtual void on_sample(const ActedSample& sample, const Chip& before) = 0;
};

}  // namespace segdrv::holtek
