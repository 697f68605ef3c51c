#pragma once

#include "sim/sources/random/pace.hpp"
#include "sim/sources/random/plan.hpp"
#include "sim/sources/random/sender.hpp"

namespace segdrv::verify {

/// What the scenes of one episode play with.
struct Host {
  /// Each step is appended to `record` before it is played.
  Host(const Episode& of, Player& player, Steps& record)
      : episode(of), wires(player, random, of.cycles, record) {}
  Host(const Host&) = delete;
  Host& operator=(const Host&) = delete;

  const Episode& episode;
  const PartSpec& part = *episode.part;
  Random random{episode.seed, part.name, static_cast<std::uint64_t>(episode.index)};
  Wires wires;
  RandomTiming timing{part.bus, wires, random};
  Master master{part.bus, wires, timing};
  Sender sender{part, wires, master, random};
};

}  // namespace segdrv::verify
