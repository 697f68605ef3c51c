#pragma once

#include <string>

#include "sim/sources/random/episode.hpp"

namespace segdrv::verify {

/// A script that leads `segdrv run` to a mismatch.
struct Replay {
  std::string statements;
  Mismatch mismatch;
  bool needs_every_cycle = false;
};

/// Drops and simplifies traffic for as long as the same pin or register is still the first to
/// differ. The work is bounded, and the result is the same every time.
Replay shrink(const PartSpec& part, const CoreFactory& make_core, const Counterexample& found);

}  // namespace segdrv::verify
