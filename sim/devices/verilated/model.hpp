// A verilated model with a context of its own, so that threads share nothing.
#pragma once

#include <verilated.h>

namespace segdrv::verilated {

/// Left alone, a context starts a thread for each processor.
struct LoneContext : VerilatedContext {
  /// With a seed, a model made with `--x-initial unique` powers up in a random state.
  explicit LoneContext(int seed = 0) {
    constexpr int kRandomBits = 2;
    threads(1);
    if (seed == 0) return;
    randReset(kRandomBits);
    randSeed(seed);
  }
};

/// One period of `clk_i`, ending just after its rising edge.
template <class Design>
void clock(Design& model) {
  model.clk_i = 0;
  model.eval();
  model.clk_i = 1;
  model.eval();
}

}  // namespace segdrv::verilated
