// The benchmark's yardstick: Verilator and nothing else.
#pragma once

#include <span>

#include "segdrv/golden/pins.hpp"
#include "segdrv/golden/state.hpp"
#include "sim/base/time.hpp"

namespace segdrv {

struct InputChange {
  Cycle cycle = 0;  ///< The first edge that samples it.
  Inputs inputs;
};

/// Where a loop ended, to show that it did the same work as another run.
struct BareLoopEnd {
  Outputs outputs;
  State state;
};

/// Clocks the model behind `make_rtl_core(part)` for edges 0 to `cycles - 1`, with the real
/// oscillator's ticks, and looks at no output on the way. `stimulus` is in order of time.
BareLoopEnd run_bare_loop(const Part& part, Cycle cycles, std::span<const InputChange> stimulus);

}  // namespace segdrv
