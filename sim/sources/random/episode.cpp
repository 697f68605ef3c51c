#include "sim/sources/random/episode.hpp"

#include "sim/sources/random/traffic.hpp"
#include "sim/sources/random/verifier.hpp"

namespace segdrv::verify {

EpisodeResult run_episode(const Episode& episode, const CoreFactory& make_core,
                          Coverage* coverage) {
  // Some episodes skip rest, as `segdrv run` does. A core that moves in those cycles falls behind.
  const bool every_cycle = episode.is_long() || episode.index % 4 != 3;
  Player player(*episode.part, make_core, every_cycle);
  std::unique_ptr<Collector> collector;
  if (coverage != nullptr) {
    collector = verifier_of(*episode.part).make_collector(player.engine(), *coverage);
    player.bus().add_observer(*collector);
  }

  EpisodeResult result;
  // Kept for the next episode: fresh memory for each would cost a tenth of the run.
  thread_local Steps steps;
  steps.clear();
  bool in_registers = false;
  try {
    player.power_on();
    play_traffic(episode, player, steps);
    in_registers = true;
    player.engine().compare_status();
  } catch (const Mismatch& mismatch) {
    result.counterexample = Counterexample{mismatch, in_registers, every_cycle, steps};
  }
  if (collector) collector->catch_up(player.bus().now());
  result.cycles = player.engine().cycles_evaluated();
  return result;
}

}  // namespace segdrv::verify
