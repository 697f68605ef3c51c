#include "sim/tools/mapping/learn/misfits.hpp"

#include <algorithm>

namespace segdrv::mapping {
namespace {

Group joined(Group group, std::span<const std::size_t> more) {
  group.insert(group.end(), more.begin(), more.end());
  return group;
}

/// Members of `group` that contradict one another, with none to spare. The whole group must.
Group smallest_conflict(Placer& placer, std::span<const std::size_t> group) {
  Group conflict;
  while (!group.empty() && placer.place(conflict)) {
    // The shortest start of the group that completes the conflict ends in a member of it.
    std::size_t agreeing = 0;
    std::size_t failing = group.size();
    while (failing - agreeing > 1) {
      const std::size_t middle = (agreeing + failing) / 2;
      (placer.place(joined(conflict, group.first(middle))) ? agreeing : failing) = middle;
    }
    conflict.push_back(group[agreeing]);
    group = group.first(agreeing);
  }
  return conflict;
}

Group without(Group group, std::size_t member) {
  std::erase(group, member);
  return group;
}

}  // namespace

std::optional<Group> agreeing_group(Placer& placer, std::size_t count, std::size_t most_left_out) {
  // Each conflict holds a wrong picture. What is left of the others can then judge its members.
  Group agreeing = placer.fitting();
  Group suspects;
  std::size_t wrong = count - agreeing.size();
  while (wrong <= most_left_out && !placer.place(agreeing)) {
    ++wrong;
    for (const std::size_t member : smallest_conflict(placer, agreeing)) {
      std::erase(agreeing, member);
      suspects.push_back(member);
    }
  }
  if (wrong > most_left_out) return std::nullopt;
  // A conflict lists the member that completed it first, and that is the likeliest to be wrong.
  std::ranges::reverse(suspects);
  for (const std::size_t suspect : suspects) {
    agreeing.push_back(suspect);
    if (!placer.place(agreeing)) agreeing.pop_back();
  }
  if (count - agreeing.size() > most_left_out) return std::nullopt;
  std::ranges::sort(agreeing);
  return agreeing;
}

Group rivals_of(Placer& placer, const Group& agreeing, std::size_t misfit) {
  const Group all = joined({misfit}, agreeing);
  Group rivals = without(smallest_conflict(placer, all), misfit);
  std::erase_if(rivals, [&](std::size_t member) { return !placer.place(without(all, member)); });
  std::ranges::sort(rivals);
  return rivals;
}

}  // namespace segdrv::mapping
