// Which characters the lit segments of a digit stand for.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "sim/observers/glass/glass.hpp"

namespace segdrv {

/// A set of segments. Each level bar counts as its two halves.
using Strokes = std::uint32_t;

/// None for the pieces that do not decide the text.
Strokes strokes_of(Piece piece);

/// One character: a space for no strokes, and `?` for a shape that is not in the font.
std::string_view read_strokes(Strokes strokes, DigitStyle style);

/// Whether `character` is ever written with these strokes. Its other case counts too, unless the
/// strokes are a digit.
bool can_mean(Strokes strokes, DigitStyle style, std::string_view character);

/// The strokes that `can_mean` it, with the best way to write it first. Where there are diagonals
/// every capital has a shape of its own, and its small letter's are left out.
std::vector<Strokes> shapes_of(std::string_view character, DigitStyle style);

/// ASCII from the space on, with the degree sign in the place of DEL. No font has any other.
inline constexpr int kFontSize = 96;
inline std::string font_character(int index) {
  return index == kFontSize - 1 ? "°" : std::string(1, static_cast<char>(' ' + index));
}

/// The segments of a whole digit, without the corners of a 13-piece one.
std::vector<Piece> strokes_in(DigitStyle style);

}  // namespace segdrv
