// Prints how many cycles each part needs to hit every coverage bin, over many seeds. The traffic
// does not depend on the RTL, so the golden model runs alone.
//
//   verify_closure [SEEDS [PART]]
#include <fmt/core.h>

#include <algorithm>
#include <string>
#include <vector>

#include "sim/part/catalogue.hpp"
#include "sim/sources/random/episode.hpp"
#include "sim/sources/random/verifier.hpp"

namespace {

using namespace segdrv;

constexpr Cycle kPromisedCycles = 50'000'000;

struct Closure {
  Cycle cycles = 0;
  std::string last_bin;
};

Closure close(const PartSpec& part, std::uint64_t seed) {
  const verify::Plan plan{.seed = seed, .cycles = kPromisedCycles};
  verify::Coverage coverage = verify::blank_coverage(part);
  Closure closure;
  for (std::int64_t index = 0;; ++index) {
    const std::vector<std::string> missed = coverage.missed();
    if (missed.empty()) return closure;
    closure.last_bin = missed.front();
    if (index == plan.episode_count()) return {kPromisedCycles + 1, closure.last_bin};
    closure.cycles += verify::run_episode(plan.episode(part, index), {}, &coverage).cycles;
  }
}

double millions(const Closure& closure) { return static_cast<double>(closure.cycles) / 1e6; }

}  // namespace

int main(int argc, char** argv) try {
  const int seeds = std::max(1, argc > 1 ? std::stoi(argv[1]) : 20);
  bool all_closed = true;
  fmt::print("Millions of cycles to closure, seeds 1 to {}\n", seeds);
  fmt::print("{:<12} {:>5} {:>6} {:>6} {:>6}  last bin of the slowest seed\n", "part", "bins",
             "least", "median", "most");
  for (const PartSpec* part : all_parts()) {
    if (argc > 2 && find_spec(argv[2]) != part) continue;
    std::vector<Closure> closures;
    for (int seed = 1; seed <= seeds; ++seed) closures.push_back(close(*part, seed));
    std::ranges::sort(closures, {}, &Closure::cycles);
    fmt::print("{:<12} {:>5} {:>6.1f} {:>6.1f} {:>6.1f}  {}\n", part->name,
               verify::blank_coverage(*part).total(), millions(closures.front()),
               millions(closures[seeds / 2]), millions(closures.back()), closures.back().last_bin);
    all_closed = all_closed && closures.back().cycles <= kPromisedCycles;
  }
  return all_closed ? 0 : 1;
} catch (const std::exception& error) {
  fmt::print(stderr, "verify_closure: {}\n", error.what());
  return 2;
}
