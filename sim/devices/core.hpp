#pragma once

#include <optional>

#include "segdrv/golden/pins.hpp"
#include "segdrv/golden/state.hpp"

namespace segdrv {

/// The design under test, as just after power-on reset: the verilated core, or a mutant of it.
class Core {
 public:
  virtual ~Core() = default;

  /// One rising clock edge. Returns the outputs after it.
  virtual const Outputs& step(const Inputs& inputs, bool tick) = 0;

  /// The registers behind the commands; nothing for a netlist that hides them.
  [[nodiscard]] virtual std::optional<State> state() const = 0;
};

/// Fills the RAM of a core that has just been reset, and leaves all else as it was. The RTL has no
/// port for that, so the data goes in over its bus, on clock edges that are no part of the run.
void write_ram(Core& core, const Part& part, const Nibbles& ram);

}  // namespace segdrv
