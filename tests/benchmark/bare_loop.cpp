// bare_loop SCRIPT [STIMULUS]: plays the script's pin changes on the verilated core and nothing
// else. With STIMULUS it writes them there for icarus_loop.v instead.
#include <fstream>
#include <iostream>
#include <vector>

#include "Vcore_models.hpp"
#include "sim/devices/verilated/probed_core.hpp"
#include "sim/session/script_player.hpp"
#include "sim/sources/script/script.hpp"

namespace segdrv {
namespace {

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

// The bus lines as the part sees them, its own pull included.
class LineRecorder final : public Observer {
 public:
  explicit LineRecorder(const WiredBus& bus) : bus_(&bus) {}

  void on_inputs(Time time, const Inputs& /*inputs*/) override { record(cycle_at(time)); }
  void on_outputs(Time time, const Outputs& /*outputs*/) override { record(cycle_at(time) + 1); }

  std::vector<InputChange> changes{{}};

 private:
  void record(Cycle cycle) {
    Inputs line = bus_->driven();
    line.sda = bus_->level(&Inputs::sda);
    if (line != changes.back().inputs) changes.push_back({cycle, line});
  }

  const WiredBus* bus_;
};

int run(const std::vector<std::string>& arguments) {
  const InputFile file = InputFile::open(arguments.at(0));
  const Part& part = *script::read_header(file).part;
  Session session(part, {{EngineKind::Golden}});
  Engine& engine = session.engine();
  LineRecorder recorder(session.bus());
  session.bus().add_observer(recorder);
  play_script(file, session);
  session.finish();

  if (arguments.size() > 1) {
    std::ofstream stimulus(arguments[1]);
    recorder.changes.push_back({engine.cycles_simulated(), {}});
    for (const auto& [cycle, line] : recorder.changes) {
      stimulus << cycle << ' ' << line.scl << ' ' << line.sda << '\n';
    }
    return stimulus.flush() ? 0 : 1;
  }

  const BareLoopEnd end = run_bare_loop(part, engine.cycles_simulated(), recorder.changes);
  std::cout << "\"simulated\":" << engine.cycles_simulated() << '\n';
  // A yardstick that did other work would measure nothing.
  return end.outputs == engine.outputs() && end.state == engine.state() ? 0 : 1;
}

}  // namespace
}  // namespace segdrv

int main(int argc, char** argv) {
  try {
    return segdrv::run({argv + 1, argv + argc});
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 2;
  }
}
