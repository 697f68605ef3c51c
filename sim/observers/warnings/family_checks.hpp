// The checks and diagnoses that need to know a family's commands.
#pragma once

#include <optional>

#include "sim/bus/monitor.hpp"
#include "sim/observers/advice/slip.hpp"
#include "sim/observers/supply/voltages.hpp"
#include "sim/observers/warnings/conditions.hpp"
#include "sim/observers/warnings/history.hpp"
#include "sim/observers/warnings/warning_log.hpp"

namespace segdrv {

/// All of it outlives the checks.
struct CheckContext {
  /// A listener that is added at once hears of each effect before the history does.
  Monitor& monitor;
  const History& history;
  const Pixels& visible;  ///< The pixels that can be seen at all.
  const Voltages& volts;
  WarningLog& log;
};

class FamilyChecks {
 public:
  virtual ~FamilyChecks() = default;

  /// Only when a pin moves that is neither the clock nor the data.
  virtual void on_inputs(Time /*time*/, Pins /*before*/, Pins /*after*/) {}
  /// A command or a power-on reset may have changed the history's mode.
  virtual void on_mode(Time /*time*/) {}
  /// Adds what would be due if the run ended at `now`.
  virtual void conclude(Time /*now*/, std::optional<Outlook> /*outlook*/,
                        WarningLog& /*log*/) const {}

  [[nodiscard]] virtual const advice::Idiom& idiom() const = 0;
};

}  // namespace segdrv
