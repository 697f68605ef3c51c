#pragma once

#include <cstdint>
#include <optional>
#include <ostream>
#include <string>
#include <vector>

#include "sim/sources/random/player.hpp"

namespace segdrv::verify {

/// The options of `segdrv verify`, as the user typed them.
struct Options {
  std::vector<std::string> chips;  ///< None stands for all.
  std::optional<std::string> seed;
  std::optional<std::string> cycles;
  std::optional<std::string> shard;
  std::optional<std::int64_t> episode;
  std::optional<int> jobs;
  std::vector<std::string> merge;

  bool require_coverage = false;
  bool list_missed = false;
  bool json = false;
  std::optional<std::string> junit;
  std::string failure_folder = ".";
};

/// Returns whether the run passed. Throws `InputError` for a bad option, before any work.
bool run_command(const Options& options, const CoreFactory& make_core, std::ostream& out);

}  // namespace segdrv::verify
