#include "sim/tools/verify/campaign.hpp"

#include <fmt/core.h>

#include <filesystem>
#include <future>
#include <iostream>
#include <map>
#include <mutex>
#include <utility>

#include "sim/base/input_error.hpp"
#include "sim/base/output_file.hpp"
#include "sim/base/progress.hpp"
#include "sim/sources/random/episode.hpp"
#include "sim/sources/random/shrink.hpp"
#include "sim/sources/random/verifier.hpp"

namespace segdrv::verify {
namespace {

/// One part's episodes. They finish in any order, but count in the order of their numbers.
struct PartRun {
  struct Finished {
    EpisodeResult result;
    Coverage coverage;
  };

  PartRun(const PartSpec& of, Plan::Share share)
      : part(&of),
        blank(blank_coverage(of)),
        next(share.first),
        counted(share.first),
        end(share.end) {}

  void add(std::int64_t index, Finished finished) {
    if (finished.result.counterexample) end = std::min(end, index + 1);
    waiting.emplace(index, std::move(finished));
    for (; counted < end && waiting.contains(counted); ++counted) {
      Finished first = std::move(waiting.extract(counted).mapped());
      cycles += first.result.cycles;
      coverage.merge(first.coverage);
      counterexample = std::move(first.result.counterexample);
    }
  }

  const PartSpec* part;
  Coverage blank;
  std::int64_t next;
  std::int64_t counted;
  std::int64_t end;
  std::map<std::int64_t, Finished> waiting;

  Cycle cycles = 0;
  Coverage coverage = blank;
  std::optional<Counterexample> counterexample;  ///< Of episode `end - 1`.
};

class Campaign {
 public:
  Campaign(const Plan& plan, const CoreFactory& make_core) : plan_(plan), make_core_(make_core) {
    for (std::size_t position = 0; position < plan.parts.size(); ++position) {
      const PartRun& run = runs_.emplace_back(*plan.parts[position], plan.share(position));
      episodes_ += run.end - run.next;
    }
  }

  std::vector<PartRun> run(int jobs) {
    std::vector<std::future<void>> others;
    for (int job = 1; job < std::min<std::int64_t>(jobs, episodes_); ++job) {
      others.push_back(std::async(std::launch::async, [this] { work(); }));
    }
    work();
    for (std::future<void>& other : others) other.get();
    return std::move(runs_);
  }

 private:
  void work() {
    std::unique_lock lock(mutex_);
    for (PartRun& run : runs_) {
      while (run.next < run.end) {
        const Episode episode = plan_.episode(*run.part, run.next++);
        lock.unlock();
        Coverage coverage = run.blank;
        EpisodeResult result = run_episode(episode, make_core_, &coverage);
        lock.lock();
        run.add(episode.index, {std::move(result), std::move(coverage)});
        progress_.update(static_cast<double>(++finished_) / static_cast<double>(episodes_));
      }
    }
  }

  const Plan& plan_;
  const CoreFactory& make_core_;
  std::mutex mutex_;
  std::vector<PartRun> runs_;
  std::int64_t episodes_ = 0;
  std::int64_t finished_ = 0;
  Progress progress_{"Verifying"};
};

std::string shell_word(const std::string& text) {
  constexpr std::string_view kPlain =
      "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789+,-./:@_";
  if (text.find_first_not_of(kPlain) == std::string::npos) return text;
  std::string word = "'";
  for (const char letter : text) word += letter == '\'' ? "'\\''" : std::string(1, letter);
  return word + "'";
}

/// Returns the script's path, or `-`: the reports hold the script too, so the run is not lost.
std::string save_script(const std::filesystem::path& path, const std::string& script) {
  try {
    std::error_code reported_by_output_file;
    std::filesystem::create_directories(path.parent_path(), reported_by_output_file);
    OutputFile file(path.string());
    file.stream() << script;
    file.commit();
    return (path.string().starts_with('-') ? "./" : "") + path.string();
  } catch (const InputError& error) {
    std::cerr << error.what() << '\n';
    return "-";
  }
}

Failure describe_failure(const Plan& plan, const PartRun& run, const Counterexample& found,
                         const Replay& replay, const std::filesystem::path& folder) {
  const std::string_view part = run.part->name;
  Failure failure{.episode = run.end - 1, .mismatch = found.mismatch.what()};
  failure.repeat = fmt::format("segdrv verify --chip {} --seed {} --cycles {} --episode {}", part,
                               plan.seed, plan.cycles, failure.episode);
  failure.script = fmt::format("# Shrunk from: {}\n# It ends in a {}\nchip {}\n{}", failure.repeat,
                               replay.mismatch.what(), part, replay.statements);
  const auto name = fmt::format("{}-seed{}-episode{}.seg", part, plan.seed, failure.episode);
  failure.replay = "segdrv run " + shell_word(save_script(folder / name, failure.script)) +
                   (replay.needs_every_cycle ? " --every-cycle" : "");
  return failure;
}

}  // namespace

Result run_campaign(const Plan& plan, const CoreFactory& make_core,
                    const CampaignOptions& options) {
  const std::vector<PartRun> runs = Campaign(plan, make_core).run(options.jobs);
  Result result{plan};
  for (const PartRun& run : runs) {
    result.parts.push_back({run.part, run.cycles, run.coverage.total(), run.coverage.missed()});
    if (!run.counterexample) continue;
    const Replay replay = shrink(*run.part, make_core, *run.counterexample);
    result.parts.back().failure =
        describe_failure(plan, run, *run.counterexample, replay, options.failure_folder);
  }
  return result;
}

}  // namespace segdrv::verify
