#include "sim/sources/random/plan.hpp"

#include <algorithm>

#include "sim/base/input_error.hpp"
#include "sim/base/numbers.hpp"
#include "sim/base/text.hpp"

namespace segdrv::verify {
namespace {

constexpr int kShortPerRound = 8;
constexpr int kEpisodesPerRound = kShortPerRound + 1;
constexpr Cycle kShortEpisode = 35'000;
// The slowest blink of any part has 204,800 ticks to a period.
constexpr Cycle kLongEpisode = 220'000;
constexpr Cycle kRoundCycles = kShortPerRound * kShortEpisode + kLongEpisode;
// Of an episode, beyond the wait after power-on.
constexpr Cycle kLeastTraffic = 100;

/// How many episodes start before `cycle`.
std::int64_t episodes_before(Cycle cycle) {
  const Cycle begun = (cycle % kRoundCycles + kShortEpisode - 1) / kShortEpisode;
  return cycle / kRoundCycles * kEpisodesPerRound + std::min<Cycle>(begun, kEpisodesPerRound);
}

}  // namespace

std::int64_t Episode::round() const { return index / kEpisodesPerRound; }

bool Episode::is_long() const { return index % kEpisodesPerRound == kShortPerRound; }

std::int64_t Plan::episode_count() const { return episodes_before(cycles); }

Episode Plan::episode(const PartSpec& part, std::int64_t index) const {
  Episode result{.part = &part, .seed = seed, .index = index};
  result.start = result.round() * kRoundCycles + index % kEpisodesPerRound * kShortEpisode;
  result.cycles = std::clamp(cycles - result.start, cycle_at(part.power_on_wait) + kLeastTraffic,
                             result.is_long() ? kLongEpisode : kShortEpisode);
  return result;
}

Plan::Share Plan::share(std::size_t position) const {
  if (only_episode) return {*only_episode, *only_episode + 1};

  // The parts' runs are laid end to end, and a shard takes the episodes that start in its slice.
  const Cycle total = cycles * static_cast<Cycle>(parts.size());
  const auto episodes_before_slice = [&](Cycle slice) {
    const Cycle boundary = total / shard.count * slice + std::min(slice, total % shard.count);
    const Cycle within_part = boundary - cycles * static_cast<Cycle>(position);
    return episodes_before(std::clamp<Cycle>(within_part, 0, cycles));
  };
  return {episodes_before_slice(shard.index - 1), episodes_before_slice(shard.index)};
}

Cycle parse_cycles(std::string_view text) {
  std::string digits = to_lower(text);
  std::erase(digits, '_');
  const auto cycles = parse_with_prefix(digits);
  if (!cycles || cycles->whole < 1 || cycles->whole > kMostCycles || cycles->fraction != 0 ||
      digits.find_first_of(", +") != digits.npos) {
    throw InputError("--cycles takes a whole number from 1 to 1e15, such as 50000000 or 50M, not " +
                     quote(text));
  }
  return cycles->whole;
}

std::uint64_t parse_seed(std::string_view text) {
  const auto seed = parse_whole<std::uint64_t>(text);
  if (!seed) throw InputError("--seed takes a whole number from 0 to 2^64-1, not " + quote(text));
  return *seed;
}

Shard parse_shard(std::string_view text) {
  const auto slash = text.find('/');
  const auto index = parse_whole<int>(text.substr(0, slash));
  const auto count = parse_whole<int>(slash == text.npos ? "" : text.substr(slash + 1));
  if (!index || !count || *count < 1 || *index > *count) {
    throw InputError("--shard takes I/N with I from 1 to N, such as 2/4, not " + quote(text));
  }
  // Some schedulers count their jobs from 0.
  return {*index == 0 ? *count : *index, *count};
}

}  // namespace segdrv::verify
