// The ways in which a text can lie on the digits of a glass.
#pragma once

#include <array>
#include <span>
#include <string>
#include <vector>

#include "sim/tools/mapping/learn/evidence.hpp"

namespace segdrv::mapping {

inline constexpr std::array kStyles = {DigitStyle::Seven, DigitStyle::Fourteen};
inline constexpr std::array kMarks = {Piece::Minus, Piece::Apostrophe, Piece::Point, Piece::Colon};

/// A bit for each piece of `strokes_in(style)`, or of `kMarks`.
using Pieces = unsigned;

struct Character {
  struct Form {
    std::vector<Pieces> shapes;  ///< None if this style cannot show it.
    Pieces always = ~0U;
    Pieces ever = 0;
  };
  std::string text;
  std::array<Form, kStyles.size()> forms;
};

/// Null if no style can show it.
const Character* find_character(std::string_view text);

/// What one digit shows.
struct Cell {
  const Character* character = find_character(" ");
  Pieces marks = 0;

  bool operator==(const Cell&) const = default;
};

/// A cell for each digit of the glass.
using Spread = std::vector<Cell>;

struct Layout {
  std::vector<int> rows;  ///< Their numbers of digits.
  int spare = 0;          ///< The digits beyond those that the longest texts need.

  [[nodiscard]] int digits() const;
};

/// Throws `InputError` for a text that no glass can show.
void check_spelling(const Sighting& sighting);

/// The layouts worth trying, the simplest first.
std::vector<Layout> layouts_for(std::span<const Sighting> sightings);

/// Each spread that would read as the sighting's text.
std::vector<Spread> spreads_of(const Sighting& sighting, const Layout& layout);

/// As `expect digits` takes it.
std::string text_of(const Spread& spread, const Layout& layout);

}  // namespace segdrv::mapping
