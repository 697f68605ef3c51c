// The checks and diagnoses that need to know a family's commands.
#pragma once

#include <functional>
#include <optional>
#include <string>

#include "sim/bus/monitor.hpp"
#include "sim/observers/supply/voltages.hpp"
#include "sim/observers/warnings/conditions.hpp"
#include "sim/observers/warnings/history.hpp"
#include "sim/observers/warnings/warning_log.hpp"

namespace segdrv {

/// The advice for a mistake that the model has borne out.
using Slip = std::optional<std::string>;
using PictureTest = std::function<bool(const Pixels& lit)>;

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

  virtual void on_inputs(Time /*time*/, Pins /*before*/, Pins /*after*/) {}
  /// A command or a power-on reset may have changed the history's mode.
  virtual void on_mode(Time /*time*/) {}
  /// Adds what would be due if the run ended at `now`.
  virtual void conclude(Time /*now*/, std::optional<Outlook> /*outlook*/,
                        WarningLog& /*log*/) const {}

  /// One without which the part would have had a sound start, or would not be dark.
  [[nodiscard]] virtual Slip slip_in_start() const { return {}; }
  /// One without which the glass would show the wanted picture.
  [[nodiscard]] virtual Slip slip_that_hides(const PictureTest& /*is_wanted*/) const { return {}; }
  /// If the command that turns the display on was sent where data was due.
  [[nodiscard]] virtual Slip display_on_taken_as_data() const { return {}; }
  /// If data was sent where commands were due; else empty. It begins with a space.
  [[nodiscard]] virtual std::string data_taken_as_commands() const { return ""; }
};

}  // namespace segdrv
