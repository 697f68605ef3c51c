#include "sim/tools/verify/report.hpp"

#include <fmt/core.h>

#include <sstream>

#include "sim/base/text.hpp"
#include "sim/reports/junit_suite.hpp"

namespace segdrv::verify {
namespace {

constexpr std::size_t kMissedShown = 5;
constexpr int kScriptLinesShown = 30;

/// 50,000,000
std::string grouped(std::int64_t number) {
  std::string digits = std::to_string(number);
  for (auto at = std::ssize(digits) - 3; at > 0; at -= 3) digits.insert(at, ",");
  return digits;
}

void write_failure(const Failure& failure, std::ostream& out) {
  out << "  episode " << failure.episode << ": " << printable(failure.mismatch) << '\n'
      << "  repeat:  " << printable(failure.repeat) << '\n'
      << "  shrunk:  " << printable(failure.replay) << '\n';
  const bool saved = !failure.replay.starts_with("segdrv run -");
  if (saved && std::count(failure.script.begin(), failure.script.end(), '\n') > kScriptLinesShown) {
    return;
  }
  std::istringstream script(failure.script);
  for (std::string line; std::getline(script, line);) out << "    " << printable(line) << '\n';
}

void write_missed(const PartResult& part, bool all, std::ostream& out) {
  const std::size_t shown = all ? part.missed.size() : std::min(part.missed.size(), kMissedShown);
  for (std::size_t i = 0; i < shown; ++i) out << "  missed " << part.missed[i] << '\n';
  if (shown < part.missed.size()) {
    out << "  and " << part.missed.size() - shown << " more, which --missed lists\n";
  }
}

}  // namespace

void write_text(const Result& result, bool all_missed, std::ostream& out) {
  for (const PartResult& part : result.parts) {
    out << fmt::format("{:<12} {:>13} cycles  {:>4} of {:>4} bins{}\n", part.part->name,
                       grouped(part.cycles), part.hit(), part.bins,
                       part.failure ? "  MISMATCH" : "");
    if (part.failure) write_failure(*part.failure, out);
    // Bins that a failure or another shard leaves open say nothing about the stimulus.
    if (all_missed || (!part.failure && result.plan.shard.count == 1)) {
      write_missed(part, all_missed, out);
    }
  }

  const Totals totals(result);
  const Shard& shard = result.plan.shard;
  out << fmt::format(
      "{}: {} in {} cycles, {} of {} bins hit, seed {}{}\n", result.passed() ? "PASSED" : "FAILED",
      totals.mismatches == 0 ? "no mismatch"
                             : "a mismatch on " + count_of(totals.mismatches, "part"),
      grouped(totals.cycles), grouped(totals.hit), grouped(totals.bins), result.plan.seed,
      shard.count == 1 ? "" : fmt::format(", shard {}/{}", shard.index, shard.count));
}

void write_junit(const Result& result, std::ostream& out) {
  JunitSuite suite("segdrv verify");
  for (const PartResult& part : result.parts) {
    const std::string name(part.part->name);
    std::optional<std::string> mismatch;
    if (const std::optional<Failure>& failure = part.failure) {
      mismatch = fmt::format("{}\n{}\n{}\n{}", failure->mismatch, failure->repeat, failure->replay,
                             failure->script);
    }
    suite.add(name + ": lockstep", mismatch);
    if (!result.coverage_required) continue;
    std::optional<std::string> open;
    if (!part.missed.empty()) {
      open = count_of(std::ssize(part.missed), "bin") + " missed\n" + join(part.missed, "\n");
    }
    suite.add(name + ": coverage", open);
  }
  suite.write(out);
}

}  // namespace segdrv::verify
