// Finds where each text lay on the digits of one layout, so that one wiring explains them all.
#pragma once

#include <map>
#include <optional>
#include <span>
#include <vector>

#include "sim/tools/mapping/learn/digit_solver.hpp"

namespace segdrv::mapping {

/// Indices of sightings.
using Group = std::vector<std::size_t>;
/// The spread of each sighting in a group.
using Placing = std::map<std::size_t, const Spread*>;

class Placer {
 public:
  /// With a `style`, every digit has that one.
  Placer(std::span<const Sighting> sightings, Layout layout, std::optional<DigitStyle> style);

  [[nodiscard]] const Layout& layout() const { return layout_; }
  /// The sightings whose texts are of a length that this layout can hold.
  [[nodiscard]] Group fitting() const;
  /// Each pixel that was ever lit, and `kNeverLit`.
  [[nodiscard]] const PixelSet& pixels() const { return pixels_; }
  [[nodiscard]] bool allows(std::size_t style) const { return !style_ || style_ == kStyles[style]; }

  /// Nothing if the group contradicts itself, or if the search `gave_up`.
  std::optional<Placing> place(Group group);
  [[nodiscard]] bool gave_up() const { return steps_left_ <= 0; }

  /// For each sighting of `found`, every spread that is not ruled out.
  std::map<std::size_t, std::vector<const Spread*>> possible_spreads(const Placing& found);

  [[nodiscard]] std::vector<Clue> clues_of(int digit, const Placing& placing) const;

 private:
  /// For each style, unless the clues so far rule it out.
  using Digit = std::array<std::optional<Candidates>, kStyles.size()>;
  using Digits = std::vector<Digit>;

  [[nodiscard]] Digits unknown_digits() const;
  bool search(std::span<const std::size_t> group, Digits digits, Placing& placing);
  bool can_add(const Digits& digits, std::size_t sighting, const Spread& spread);
  void add(Digits& digits, std::size_t sighting, const Spread& spread) const;
  bool is_solved(const Digits& digits, const Placing& placing);

  std::span<const Sighting> sightings_;
  Layout layout_;
  std::optional<DigitStyle> style_;
  PixelSet pixels_;
  std::vector<std::vector<Spread>> spreads_;
  std::vector<std::vector<const Spread*>> choices_;
  std::int64_t steps_left_ = 1;
};

}  // namespace segdrv::mapping
