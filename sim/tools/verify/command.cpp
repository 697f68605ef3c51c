#include "sim/tools/verify/command.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <iostream>
#include <thread>

#include "sim/base/input_error.hpp"
#include "sim/base/output_file.hpp"
#include "sim/part/catalogue.hpp"
#include "sim/tools/verify/campaign.hpp"
#include "sim/tools/verify/report.hpp"

namespace segdrv::verify {
namespace {

constexpr int kMostJobs = 1024;

/// In the order of the table, each once.
std::vector<const PartSpec*> chosen_parts(const std::vector<std::string>& names) {
  for (const std::string& name : names) part_named(name);
  std::vector<const PartSpec*> chosen;
  for (const PartSpec* part : all_parts()) {
    const auto names_part = [&](const std::string& name) { return find_spec(name) == part; };
    if (names.empty() || std::ranges::any_of(names, names_part)) chosen.push_back(part);
  }
  return chosen;
}

Plan make_plan(const Options& options) {
  Plan plan{.parts = chosen_parts(options.chips), .only_episode = options.episode};
  if (options.seed) plan.seed = parse_seed(*options.seed);
  if (options.cycles) plan.cycles = parse_cycles(*options.cycles);
  if (options.shard) plan.shard = parse_shard(*options.shard);
  if (options.episode && (*options.episode < 0 || *options.episode >= plan.episode_count())) {
    throw InputError(fmt::format("--episode must be 0 to {} in a run of {} cycles",
                                 plan.episode_count() - 1, plan.cycles));
  }
  return plan;
}

int job_count(const Options& options) {
  if (!options.jobs) return std::max(1, static_cast<int>(std::thread::hardware_concurrency()));
  if (*options.jobs < 1 || *options.jobs > kMostJobs) {
    throw InputError(fmt::format("--jobs must be 1 to {}", kMostJobs));
  }
  return *options.jobs;
}

}  // namespace

bool run_command(const Options& options, const CoreFactory& make_core, std::ostream& out) {
  const Plan plan = make_plan(options);
  const CampaignOptions campaign{job_count(options), options.failure_folder};
  for (const std::string& name : options.chips) {
    if (const Relative* relative = relative_named(name))
      std::cerr << "note: " << describe(*relative) << '\n';
  }
  std::optional<OutputFile> junit;
  if (options.junit) {
    check_not_an_input("--junit", *options.junit, options.merge);
    junit.emplace(*options.junit);
  }

  Result result =
      options.merge.empty() ? run_campaign(plan, make_core, campaign) : merge_shards(options.merge);
  result.coverage_required = options.require_coverage;

  if (junit) {
    write_junit(result, junit->stream());
    junit->flush();  // No verdict is printed if it cannot be written.
  }
  if (options.json) {
    write_json(result, out);
  } else {
    write_text(result, options.list_missed || options.require_coverage, out);
  }
  if (!out.flush()) throw InputError("cannot write to standard output");
  if (junit) junit->commit();
  return result.passed();
}

}  // namespace segdrv::verify
