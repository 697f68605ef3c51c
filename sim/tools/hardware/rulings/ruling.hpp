// The rulings of docs/parts.md, and the experiments that would put them to a real chip.
#pragma once

#include <string>
#include <vector>

#include "segdrv/golden/part.hpp"

namespace segdrv::rulings {

/// What an experiment looks at. The port sees the first two; the others need eyes or a scope.
enum class Probe {
  Acknowledge,  ///< Of every byte of the last transfer.
  ReadBack,     ///< Of the last transfer.
  Glass,
  GlassMeanwhile,
  Scan,
  RestLevel,
  Waveform,
  RateChange,
  WhenLit,
  StartDelay,
  ClosingFrames,
  Polarities,
  FramesInBlink,
};

/// One way to read the datasheets.
struct Reading {
  std::string meaning;
  std::string outcome;
  /// For another reading than the clone's: a script on which the clone acts it out, if any does.
  std::string imitation;
};

struct Experiment {
  std::string script;
  Probe probe = Probe::Glass;
  std::vector<Reading> readings;  ///< The clone's comes first.
  std::string preparation;        ///< What the person must do before the traffic, if anything.
  bool unplugs_chip = false;      ///< In that preparation.

  [[nodiscard]] bool needs_person() const { return probe > Probe::ReadBack; }
};

struct Ruling {
  std::string name;
  std::string rule;  ///< Words that docs/parts.md has in this ruling, and in no other.
  std::vector<Experiment> experiments;
  std::string why_unobservable;  ///< If it has none.
};

/// Those that bear on `part`, in the order of docs/parts.md.
std::vector<Ruling> rulings_of(const Part& part);

/// Shows that the chip hears the port and the person sees the glass. Without that, a loose wire
/// would bear out every ruling that leaves the glass dark.
Ruling wiring_check(const Part& part);

/// A script that leaves the chip at rest, with no DC on its glass.
std::string rest_script(const Part& part);

/// What the person is asked, or for the first two probes what the port looks at.
std::string question(Probe probe);

}  // namespace segdrv::rulings
