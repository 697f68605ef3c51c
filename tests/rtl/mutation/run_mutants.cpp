// Runs the traffic of `segdrv verify` on mutants until each shows a mismatch. Mutant 0 has no
// fault.
//
//   run_mutants PART CYCLES NUMBER...
//
// Prints "NUMBER caught CYCLES PIN" or "NUMBER survived CYCLES" for each.
#include <fmt/core.h>

#include <span>
#include <string>

#include "Vmutants_models.hpp"
#include "sim/families/holtek/core/probed_core.hpp"
#include "sim/families/rohm/core/probed_core.hpp"
#include "sim/part/catalogue.hpp"
#include "sim/sources/random/episode.hpp"

namespace {

using namespace segdrv;

/// A model must know its fault before its first edge, which `ProbedCore` makes at once.
int chosen_mutant = 0;

template <class Netlist>
struct ChosenMutant : Netlist {
  explicit ChosenMutant(VerilatedContext* context) : Netlist(context) {
    this->mutant_i = static_cast<SData>(chosen_mutant);
  }
};

/// A netlist shows only its pins.
template <class Netlist>
class MutantCore final : public Core {
 public:
  explicit MutantCore(const PartSpec& part) : core_(part) {}
  const OutputPins& step(Pins inputs, bool tick) override { return core_.step(inputs, tick); }
  Stretch run(Pins inputs, Ticks ticks, Cycle edges) override {
    return core_.run(inputs, ticks, edges);
  }
  [[nodiscard]] std::optional<Status> status() const override { return std::nullopt; }

 private:
  using Ports = std::conditional_t < requires(Netlist& netlist) { netlist.wr_i; }
  , holtek::Ports, rohm::Ports > ;
  verilated::ProbedCore<ChosenMutant<Netlist>, Ports> core_;
};

std::unique_ptr<Core> make_mutant(const PartSpec& part) {
  return with_Vmutants(part.name, [&]<class Netlist>() -> std::unique_ptr<Core> {
    return std::make_unique<MutantCore<Netlist>>(part);
  });
}

std::string verdict(const PartSpec& part, const verify::Plan& plan) {
  Cycle cycles = 0;
  for (std::int64_t index = 0; index < plan.episode_count(); ++index) {
    const auto result = verify::run_episode(plan.episode(part, index), make_mutant);
    cycles += result.cycles;
    if (const auto& found = result.counterexample) {
      return fmt::format("caught {} {}", cycles, found->mismatch.first.pin);
    }
  }
  return fmt::format("survived {}", cycles);
}

}  // namespace

int main(int argc, char** argv) try {
  const PartSpec* part = argc >= 3 ? find_spec(argv[1]) : nullptr;
  if (part == nullptr) throw std::invalid_argument("usage: run_mutants PART CYCLES NUMBER...");
  const verify::Plan plan{.cycles = verify::parse_cycles(argv[2])};
  for (const char* number : std::span(argv + 3, argv + argc)) {
    chosen_mutant = std::stoi(number);
    fmt::print("{} {}\n", chosen_mutant, verdict(*part, plan));
    std::fflush(stdout);
  }
  return 0;
} catch (const std::exception& error) {
  fmt::print(stderr, "run_mutants: {}\n", error.what());
  return 2;
}
