#include "sim/devices/verilated/rtl_core.hpp"

#include <algorithm>
#include <mutex>

#include "Vcore_models.hpp"
#include "sim/devices/tick_source.hpp"
#include "sim/devices/verilated/bare_loop.hpp"
#include "sim/devices/verilated/probed_core.hpp"

namespace segdrv {

std::unique_ptr<Core> make_rtl_core(const Part& part) {
  // A new context notes itself in one of Verilator's globals.
  static std::mutex mutex;
  const std::scoped_lock lock(mutex);
  return with_Vcore(part.name, [&]<class Model>() -> std::unique_ptr<Core> {
    return std::make_unique<verilated::ProbedCore<Model>>(part);
  });
}

BareLoopEnd run_bare_loop(const Part& part, Cycle cycles, std::span<const InputChange> stimulus) {
  return with_Vcore(part.name, [&]<class Model>() {
    verilated::ProbedCore<Model> core(part);
    TickSource ticks;
    Cycle cycle = 0;
    const auto run_until = [&](Cycle end) {
      for (; cycle < end; ++cycle) {
        const bool tick = cycle == ticks.next();
        if (tick) ticks.pass(1);
        core.edge(tick);
      }
    };

    core.drive({});
    for (const InputChange& change : stimulus) {
      run_until(std::min(change.cycle, cycles));
      core.drive(change.inputs);
    }
    run_until(cycles);
    return BareLoopEnd{core.outputs(), core.state().value_or(State{})};
  });
}

}  // namespace segdrv
