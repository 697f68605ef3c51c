#pragma once

#include <optional>

#include "sim/observers/coverage/coverage.hpp"
#include "sim/sources/random/plan.hpp"
#include "sim/sources/random/player.hpp"

namespace segdrv::verify {

/// A mismatch, and all that it takes to get there again.
struct Counterexample {
  Mismatch mismatch;
  /// The pins agreed throughout, but a register differs after the last step.
  bool in_registers = false;
  bool every_cycle = true;
  Steps steps;
};

struct EpisodeResult {
  Cycle cycles = 0;  ///< Those that were evaluated and compared.
  std::optional<Counterexample> counterexample;
};

/// Stops at the first mismatch. Adds to `coverage`, if there is one.
EpisodeResult run_episode(const Episode& episode, const CoreFactory& make_core,
                          Coverage* coverage = nullptr);

}  // namespace segdrv::verify
