#include "sim/tools/mapping/learn/placer.hpp"

#include <algorithm>
#include <utility>

namespace segdrv::mapping {
namespace {

// A step weighs one digit in one picture. Real evidence takes a few thousand.
constexpr std::int64_t kMostSteps = 400'000;

}  // namespace

Placer::Placer(std::span<const Sighting> sightings, Layout layout, std::optional<DigitStyle> style)
    : sightings_(sightings), layout_(std::move(layout)), style_(style) {
  pixels_.set(kNeverLit);
  for (const Sighting& sighting : sightings) {
    pixels_ |= sighting.lit;
    choices_.emplace_back();
    for (const Spread& spread : spreads_.emplace_back(spreads_of(sighting, layout_))) {
      choices_.back().push_back(&spread);
    }
  }
}

Group Placer::fitting() const {
  Group group;
  for (std::size_t index = 0; index < spreads_.size(); ++index) {
    if (!spreads_[index].empty()) group.push_back(index);
  }
  return group;
}

std::optional<Placing> Placer::place(Group group) {
  // The texts with the least choice go first, and leave little to the others.
  std::ranges::stable_sort(group, {}, [&](std::size_t index) { return choices_[index].size(); });
  constexpr int kPassesOverAll = 8;
  steps_left_ = kMostSteps + kPassesOverAll * std::ssize(group) * layout_.digits();
  Placing placing;
  if (!search(group, unknown_digits(), placing)) return std::nullopt;
  return placing;
}

std::map<std::size_t, std::vector<const Spread*>> Placer::possible_spreads(const Placing& found) {
  // The texts that can lie only one way rule out most spreads of the others, with no search.
  Digits settled = unknown_digits();
  Group group;
  for (const auto& [sighting, spread] : found) {
    group.push_back(sighting);
    if (choices_[sighting].size() == 1) add(settled, sighting, *spread);
  }

  std::map<std::size_t, std::vector<const Spread*>> possible;
  bool is_too_hard = false;  // Then the rest stay possible, untried.
  for (const auto& [sighting, chosen] : found) {
    const bool was_settled = choices_[sighting].size() == 1;
    for (const Spread* spread : std::exchange(choices_[sighting], {})) {
      steps_left_ = kMostSteps;
      if (spread != chosen && !can_add(settled, sighting, *spread)) continue;
      choices_[sighting] = {spread};
      if (spread == chosen || is_too_hard || place(group) || (is_too_hard = gave_up())) {
        possible[sighting].push_back(spread);
      }
    }
    choices_[sighting] = possible[sighting];
    if (!was_settled && possible[sighting].size() == 1) add(settled, sighting, *chosen);
  }
  return possible;
}

Placer::Digits Placer::unknown_digits() const {
  Digit unknown;
  for (std::size_t style = 0; style < kStyles.size(); ++style) {
    if (allows(style)) unknown[style] = all_candidates(style, pixels_);
  }
  Digits digits(layout_.digits(), unknown);
  return digits;
}

std::vector<Clue> Placer::clues_of(int digit, const Placing& placing) const {
  std::vector<Clue> clues;
  for (const auto& [sighting, spread] : placing)
    clues.push_back({sightings_[sighting].lit, (*spread)[digit]});
  return clues;
}

bool Placer::search(std::span<const std::size_t> group, Digits digits, Placing& placing) {
  for (; !group.empty(); group = group.subspan(1)) {
    const std::size_t sighting = group.front();
    std::vector<const Spread*> open = choices_[sighting];
    std::erase_if(open, [&](const Spread* spread) { return !can_add(digits, sighting, *spread); });
    if (open.empty()) return false;
    // The last choice needs no way back, and so no copy.
    for (const Spread* spread : std::span(open).first(open.size() - 1)) {
      Digits branch = digits;
      add(branch, sighting, *(placing[sighting] = spread));
      if (search(group.subspan(1), std::move(branch), placing)) return true;
      if (gave_up()) return false;
    }
    add(digits, sighting, *(placing[sighting] = open.back()));
  }
  return is_solved(digits, placing);
}

bool Placer::can_add(const Digits& digits, std::size_t sighting, const Spread& spread) {
  for (std::size_t digit = 0; digit < digits.size(); ++digit) {
    const auto fits = [&](std::size_t style) {
      const std::optional<Candidates>& candidates = digits[digit][style];
      return candidates && admits(*candidates, style, sightings_[sighting].lit, spread[digit]);
    };
    if (--steps_left_ <= 0 || (!fits(0) && !fits(1))) return false;
  }
  return true;
}

void Placer::add(Digits& digits, std::size_t sighting, const Spread& spread) const {
  const PixelSet& lit = sightings_[sighting].lit;
  for (std::size_t digit = 0; digit < digits.size(); ++digit) {
    for (std::size_t style = 0; style < kStyles.size(); ++style) {
      std::optional<Candidates>& candidates = digits[digit][style];
      if (candidates && admits(*candidates, style, lit, spread[digit])) {
        narrow(*candidates, style, lit, spread[digit]);
      } else {
        candidates.reset();
      }
    }
  }
}

bool Placer::is_solved(const Digits& digits, const Placing& placing) {
  for (int digit = 0; digit < std::ssize(digits); ++digit) {
    const std::vector<Clue> clues = clues_of(digit, placing);
    const auto solves = [&](std::size_t style) {
      const std::optional<Candidates>& candidates = digits[digit][style];
      return candidates && solve_digit(*candidates, style, clues);
    };
    steps_left_ -= std::ssize(clues);
    if (!solves(0) && !solves(1)) return false;
  }
  return true;
}

}  // namespace segdrv::mapping
