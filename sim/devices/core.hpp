// The two sides of the comparison, as the engines clock them.
#pragma once

#include <optional>

#include "sim/base/time.hpp"
#include "sim/part/part.hpp"

namespace segdrv {

using golden::Ticks;

/// The edges that were taken in a row. Only the last of them may have changed an output.
struct Stretch {
  Cycle edges = 0;
  const OutputPins* changed = nullptr;  ///< The outputs, or null if they are surely as before.
};

/// The design under test, as just after power-on reset: the verilated core, or a mutant of it.
class Core {
 public:
  virtual ~Core() = default;

  /// One rising clock edge. Returns the outputs after it.
  virtual const OutputPins& step(Pins inputs, bool tick) = 0;
  /// Up to `edges` steps with the same inputs. It may end early, and must after a step that changes
  /// an output.
  virtual Stretch run(Pins inputs, Ticks ticks, Cycle /*edges*/) {
    return {1, &step(inputs, ticks != Ticks::None)};
  }

  /// The registers behind the commands; nothing for a netlist that hides them.
  [[nodiscard]] virtual std::optional<Status> status() const = 0;
};

/// A family's golden model, as just after power-on reset.
class Model {
 public:
  virtual ~Model() = default;

  /// As `Core::run`.
  virtual Stretch run(Pins inputs, Ticks ticks, Cycle edges) = 0;
  /// Whether an edge with the last inputs and no tick would change nothing.
  [[nodiscard]] virtual bool at_rest() const = 0;
  /// At rest: lets up to `most` ticks pass at once, but none that may change an output. Returns how
  /// many did.
  virtual std::int64_t skip_ticks(std::int64_t most) = 0;
  /// What RAM happens to hold at power-on, in the place of zeros.
  virtual void load_ram(const Ram& ram) = 0;

  [[nodiscard]] virtual const OutputPins& outputs() const = 0;
  [[nodiscard]] virtual Status status() const = 0;
};

/// Fills the RAM of a core that has just been reset, and leaves all else as it was. The RTL has no
/// port for that, so the data goes in over its bus, on clock edges that are no part of the run.
void write_ram(Core& core, const PartSpec& part, const Ram& ram);

}  // namespace segdrv
