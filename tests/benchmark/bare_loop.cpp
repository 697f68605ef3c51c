// bare_loop SCRIPT [STIMULUS]: plays the script's pin changes on the verilated core and nothing
// else. With STIMULUS it writes them there for icarus_loop.v instead.
#include "sim/devices/verilated/bare_loop.hpp"

#include <fstream>
#include <iostream>
#include <vector>

#include "sim/session/script_player.hpp"
#include "sim/sources/script/script.hpp"

namespace segdrv {
namespace {

// The bus lines as the part sees them, its own pull included.
class LineRecorder final : public Observer {
 public:
  explicit LineRecorder(const Engine& engine) : engine_(&engine) {}

  void on_inputs(Time time, const Inputs& /*inputs*/) override { record(cycle_at(time)); }
  void on_outputs(Time time, const Outputs& /*outputs*/) override { record(cycle_at(time) + 1); }

  std::vector<InputChange> changes{{}};

 private:
  void record(Cycle cycle) {
    Inputs line = engine_->inputs();
    line.sda = engine_->sda();
    if (line != changes.back().inputs) changes.push_back({cycle, line});
  }

  const Engine* engine_;
};

int run(const std::vector<std::string>& arguments) {
  const InputFile file = InputFile::open(arguments.at(0));
  const Part& part = *script::read_header(file).part;
  Session session(part, {{EngineKind::Golden}});
  Engine& engine = session.engine();
  LineRecorder recorder(engine);
  engine.add_observer(recorder);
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
