// How a run is cut into episodes, and the episodes dealt out to shards.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "sim/base/time.hpp"
#include "sim/part/part.hpp"

namespace segdrv::verify {

/// A stretch of traffic from power-on. It depends on nothing but these fields.
struct Episode {
  const PartSpec* part = nullptr;
  std::uint64_t seed = 0;
  std::int64_t index = 0;
  Cycle start = 0;  ///< The cycles of the part's earlier episodes.
  Cycle cycles = 0;

  /// Episodes come in rounds, whose last is long enough for the slowest blink.
  [[nodiscard]] std::int64_t round() const;
  [[nodiscard]] bool is_long() const;
};

struct Shard {
  int index = 1;  ///< From 1 to `count`.
  int count = 1;
};

inline constexpr Cycle kMostCycles = 1'000'000'000'000'000;

struct Plan {
  std::vector<const PartSpec*> parts;
  std::uint64_t seed = 1;
  Cycle cycles = 20'000'000;  ///< For each part, over all shards.
  Shard shard;
  std::optional<std::int64_t> only_episode;

  struct Share {
    std::int64_t first = 0;
    std::int64_t end = 0;
  };

  /// Which episodes of `parts[position]` are to run.
  [[nodiscard]] Share share(std::size_t position) const;
  [[nodiscard]] Episode episode(const PartSpec& part, std::int64_t index) const;
  /// For one part, over all shards.
  [[nodiscard]] std::int64_t episode_count() const;
};

/// These throw `InputError`. Cycles may be written `50000000`, `50_000_000`, `50M` or `5e7`.
Cycle parse_cycles(std::string_view text);
std::uint64_t parse_seed(std::string_view text);
Shard parse_shard(std::string_view text);

}  // namespace segdrv::verify
