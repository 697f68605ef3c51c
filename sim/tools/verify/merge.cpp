#include <fmt/core.h>

#include <map>
#include <set>

#include "sim/base/input_error.hpp"
#include "sim/tools/verify/report.hpp"

namespace segdrv::verify {
namespace {

bool same_run(const Plan& first, const Plan& second) {
  return first.parts == second.parts && first.seed == second.seed &&
         first.cycles == second.cycles && first.shard.count == second.shard.count;
}

void add_shard(const PartResult& shard, PartResult& sum) {
  if (shard.cycles > 2 * kMostCycles - sum.cycles) throw InputError("absurdly many cycles");
  sum.cycles += shard.cycles;
  const std::set<std::string_view> missed(shard.missed.begin(), shard.missed.end());
  std::erase_if(sum.missed, [&](const std::string& bin) { return !missed.contains(bin); });
  if (shard.failure && (!sum.failure || shard.failure->episode < sum.failure->episode)) {
    sum.failure = shard.failure;
  }
}

}  // namespace

Result merge_shards(std::span<const std::string> paths) {
  Result merged;
  std::map<int, std::string> path_of_shard;
  for (const std::string& path : paths) {
    const Result result = read_json(InputFile::open(path));
    const Shard shard = result.plan.shard;
    if (path_of_shard.empty()) {
      merged = result;
    } else if (!same_run(merged.plan, result.plan)) {
      throw InputError(path, "is from another run than " + paths.front() +
                                 ": --chip, --seed, --cycles and the N of --shard must agree");
    } else if (path_of_shard.contains(shard.index)) {
      throw InputError(path, fmt::format("is shard {}/{}, and so is {}", shard.index, shard.count,
                                         path_of_shard[shard.index]));
    } else {
      for (std::size_t i = 0; i < merged.parts.size(); ++i) {
        add_shard(result.parts[i], merged.parts[i]);
      }
    }
    path_of_shard[shard.index] = path;
  }

  // A job that was lost must not pass for one that found nothing.
  const int count = merged.plan.shard.count;
  for (int index = 1; index <= count; ++index) {
    if (!path_of_shard.contains(index)) {
      throw InputError(fmt::format("the report of shard {}/{} is missing", index, count));
    }
  }
  merged.plan.shard = {};
  return merged;
}

}  // namespace segdrv::verify
