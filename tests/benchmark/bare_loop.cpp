// bare_loop SCRIPT [STIMULUS]: plays the script's pin changes on the verilated core and nothing
// else. With STIMULUS it writes them there for icarus_loop.v instead.
#include <fstream>
#include <iostream>
#include <vector>

#include "Vbare.h"
#include "sim/devices/verilated/model.hpp"
#include "sim/part/catalogue.hpp"
#include "sim/session/script_player.hpp"

namespace segdrv {
namespace {

struct InputChange {
  Cycle cycle = 0;  ///< The first edge that samples it.
  Pins inputs;
};

/// Clocks Verilator's model of the plain BU9797FUV core for edges 0 to `cycles - 1`, with the real
/// oscillator's ticks, and looks at no output on the way. `stimulus` is in order of time. Returns
/// whether it ends on the COM and SEG levels of `expected`.
bool run_bare_loop(const PartSpec& part, Cycle cycles, std::span<const InputChange> stimulus,
                   const OutputPins& expected) {
  verilated::LoneContext context;
  Vbare core(&context);
  core.rst_i = 1;
  verilated::clock(core);
  core.rst_i = 0;
  core.oscin_i = 0;

  TickSource ticks(TickRate::of_hz(part.tick_hz));
  Cycle cycle = 0;
  const auto run_until = [&](Cycle end) {
    for (; cycle < end; ++cycle) {
      core.tick_i = cycle == ticks.next();
      if (core.tick_i) ticks.pass(1);
      verilated::clock(core);
    }
  };
  for (const InputChange& change : stimulus) {
    run_until(std::min(change.cycle, cycles));
    core.scl_i = change.inputs.clock();
    core.sda_i = change.inputs.data();
  }
  run_until(cycles);

  bool agrees = true;
  for (int bit = 0; bit < 3 * part.addresses; ++bit) {
    agrees =
        agrees && (core.seg_o[bit / 32] >> bit % 32 & 1) == (expected.seg[bit / 3] >> bit % 3 & 1U);
  }
  for (int com = 0; com < kComs; ++com)
    agrees = agrees && (core.com_o >> 3 * com & 7) == expected.com[com];
  return agrees;
}

// The bus lines as the part sees them, its own pull included.
class LineRecorder final : public Observer {
 public:
  explicit LineRecorder(const WiredBus& bus) : bus_(&bus) {}

  void on_inputs(Time time, Pins /*inputs*/) override { record(cycle_at(time)); }
  void on_outputs(Time time, const OutputPins& /*outputs*/) override { record(cycle_at(time) + 1); }

  std::vector<InputChange> changes{{}};

 private:
  void record(Cycle cycle) {
    Pins line = bus_->driven();
    line.set(Pin::Data, bus_->level(Pin::Data));
    if (line != changes.back().inputs) changes.push_back({cycle, line});
  }

  const WiredBus* bus_;
};

int run(const std::vector<std::string>& arguments) {
  const InputFile file = InputFile::open(arguments.at(0));
  const PartSpec& part = part_named("bu9797fuv");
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
      stimulus << cycle << ' ' << line.clock() << ' ' << line.data() << '\n';
    }
    return stimulus.flush() ? 0 : 1;
  }

  const bool agrees =
      run_bare_loop(part, engine.cycles_simulated(), recorder.changes, engine.outputs());
  std::cout << "\"simulated\":" << engine.cycles_simulated() << '\n';
  // A yardstick that did other work would measure nothing.
  return agrees ? 0 : 1;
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
