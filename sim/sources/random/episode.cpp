#include "sim/sources/random/episode.hpp"

#include <utility>

#include "sim/observers/coverage/collector.hpp"
#include "sim/sources/random/traffic.hpp"

namespace segdrv::verify {

EpisodeResult run_episode(const Episode& episode, const CoreFactory& make_core,
                          Coverage* coverage) {
  // Some episodes skip rest, as `segdrv run` does. A core that moves in those cycles falls behind.
  const bool every_cycle = episode.is_long() || episode.index % 4 != 3;
  Player player(*episode.part, make_core, every_cycle);
  std::optional<Collector> collector;
  if (coverage != nullptr) collector.emplace(player.bus(), player.engine(), *coverage);

  EpisodeResult result;
  Steps steps;
  bool in_registers = false;
  try {
    player.power_on();
    play_traffic(episode, player, steps);
    in_registers = true;
    player.engine().compare_state();
  } catch (const Mismatch& mismatch) {
    result.counterexample = Counterexample{mismatch, in_registers, every_cycle, std::move(steps)};
  }
  if (collector) collector->catch_up();
  result.cycles = player.engine().cycles_evaluated();
  return result;
}

}  // namespace segdrv::verify
