#pragma once

#include <optional>

#include "segdrv/golden/pins.hpp"
#include "segdrv/golden/state.hpp"
#include "segdrv/golden/stretch.hpp"
#include "sim/base/time.hpp"

namespace segdrv {

using golden::Stretch;
using golden::Ticks;

/// The design under test, as just after power-on reset: the verilated core, or a mutant of it.
class Core {
 public:
  virtual ~Core() = default;

  /// One rising clock edge. Returns the outputs after it.
  virtual const Outputs& step(const Inputs& inputs, bool tick) = 0;

  /// Up to `edges` steps with the same inputs. It may end early, and must after a step that changes
  /// an output.
  virtual Stretch run(const Inputs& inputs, Ticks ticks, Cycle /*edges*/) {
    return {1, &step(inputs, ticks != Ticks::None)};
  }

  /// The registers behind the commands; nothing for a netlist that hides them.
  [[nodiscard]] virtual std::optional<State> state() const = 0;
};

/// Fills the RAM of a core that has just been reset, and leaves all else as it was. The RTL has no
/// port for that, so the data goes in over its bus, on clock edges that are no part of the run.
void write_ram(Core& core, const Part& part, const Nibbles& ram);

}  // namespace segdrv
