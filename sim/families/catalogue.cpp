#include "sim/part/catalogue.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <vector>

#include "sim/base/input_error.hpp"
#include "sim/base/text.hpp"

namespace segdrv {

#define SEGDRV_FAMILY(folder) \
  namespace folder {          \
  const Family& family();     \
  }
#include "sim/families/families.def"
#undef SEGDRV_FAMILY

namespace {

template <typename Row>
std::vector<const Row*> from_every_family(std::span<const Row> (Family::*rows)() const) {
  std::vector<const Row*> all;
#define SEGDRV_FAMILY(folder) \
  for (const Row& row : (folder::family().*rows)()) all.push_back(&row);
#include "sim/families/families.def"
#undef SEGDRV_FAMILY
  return all;
}

std::string_view without_suffix(std::string_view name) { return name.substr(0, name.find('-')); }

template <typename Row>
const Row* row_named(std::span<const Row* const> rows, std::string_view name) {
  const auto row = std::ranges::find(rows, to_lower(without_suffix(name)), &Row::name);
  return row == rows.end() ? nullptr : *row;
}

}  // namespace

// Never freed, so that a static destructor in a user's test may still look one up.
std::span<const PartSpec* const> all_parts() {
  static const auto& parts = *new std::vector(from_every_family(&Family::parts));
  return parts;
}

std::span<const Relative* const> all_relatives() {
  static const auto& relatives = *new std::vector(from_every_family(&Family::relatives));
  return relatives;
}

const Relative* relative_named(std::string_view name) { return row_named(all_relatives(), name); }

const PartSpec* find_spec(std::string_view name) {
  const Relative* relative = relative_named(name);
  return row_named(all_parts(), relative != nullptr ? relative->runs_as : name);
}

const PartSpec& part_named(std::string_view name, const std::string& asked_by) {
  if (const PartSpec* part = find_spec(name)) return *part;
  std::vector<std::string> known;
  for (const PartSpec* part : all_parts()) known.emplace_back(part->name);
  const std::string listed = join(known);
  for (const Relative* relative : all_relatives()) known.emplace_back(relative->name);
  constexpr int kLongestName = 12;
  const std::string cause =
      "unknown part " + quote(name) + "; the nearest is " +
      nearest(without_suffix(name).substr(0, kLongestName), known, kLongestName) +
      ". The parts are " + listed;
  throw asked_by.empty() ? InputError(cause) : InputError(asked_by, cause);
}

std::string describe(const Relative& relative) {
  return fmt::format("{} runs as {}. That rests on {}.", relative.name, relative.runs_as,
                     relative.basis);
}

}  // namespace segdrv
