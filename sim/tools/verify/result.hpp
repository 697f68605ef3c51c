// What a run of `segdrv verify` found.
#pragma once

#include <algorithm>
#include <optional>
#include <string>
#include <vector>

#include "sim/sources/random/plan.hpp"

namespace segdrv::verify {

struct Failure {
  std::int64_t episode = 0;
  std::string mismatch;
  std::string repeat;  ///< The command that runs that episode alone.
  std::string script;  ///< The shrunk traffic.
  /// The command that runs `script`, from its file if it could be saved.
  std::string replay;
};

struct PartResult {
  const PartSpec* part = nullptr;
  Cycle cycles = 0;
  int bins = 0;
  std::vector<std::string> missed;
  std::optional<Failure> failure;

  [[nodiscard]] int hit() const { return bins - static_cast<int>(missed.size()); }
};

struct Result {
  Plan plan;
  std::vector<PartResult> parts;
  bool coverage_required = false;

  [[nodiscard]] bool passed(const PartResult& part) const {
    return !part.failure && (!coverage_required || part.missed.empty());
  }
  [[nodiscard]] bool passed() const {
    return std::all_of(parts.begin(), parts.end(), [&](const auto& part) { return passed(part); });
  }
};

struct Totals {
  Cycle cycles = 0;
  int hit = 0;
  int bins = 0;
  int mismatches = 0;

  explicit Totals(const Result& result) {
    for (const PartResult& part : result.parts) {
      cycles += part.cycles;
      hit += part.hit();
      bins += part.bins;
      mismatches += part.failure ? 1 : 0;
    }
  }
};

}  // namespace segdrv::verify
