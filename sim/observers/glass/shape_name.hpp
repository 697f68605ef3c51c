// The names in a pin table: "1a", "2bc", "dp3", "col", "battery".
#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "sim/observers/glass/glass.hpp"

namespace segdrv {

inline constexpr int kHighestDigit = 99;
inline constexpr std::string_view kNumerals = "0123456789";

inline bool is_numeral(char character) { return character >= '0' && character <= '9'; }

struct ShapeName {
  std::vector<Piece> pieces;
  /// Nothing for an icon, and for a bare `col` or `minus`, whose digit follows from the layout.
  std::optional<int> digit;
  bool repeats_letter = false;  ///< As "1aa" does.
};

/// A maker's names for the eight inner segments of a 14- or 16-segment digit, in lower case. They
/// run clockwise from the left half of the middle bar.
using Lettering = std::array<std::string, 8>;
Lettering own_lettering();

/// Nothing when `name` starts like a piece of a digit and is none. Any other name is an icon.
std::optional<ShapeName> parse_shape_name(std::string_view name,
                                          const Lettering& lettering = own_lettering());

/// "a", "g1", "tl", "dp". Not for icons.
std::string name_of(Piece piece, const Lettering& lettering = own_lettering());

/// So that "N.C." and "COM_1" compare as "NC" and "COM1".
std::string without_punctuation(std::string_view name);

}  // namespace segdrv
