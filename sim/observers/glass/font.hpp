// Which characters the lit segments of a digit stand for.
#pragma once

#include <cstdint>
#include <string_view>

#include "sim/observers/glass/glass.hpp"

namespace segdrv {

/// A set of segments. The middle bar counts as its two halves.
using Strokes = std::uint16_t;

/// None for the pieces that do not decide the text.
Strokes strokes_of(Piece piece);

/// One character: a space for no strokes, and `?` for a shape that is not in the font.
std::string_view read_strokes(Strokes strokes, DigitStyle style);

/// Whether `character` is ever written with these strokes. Its other case counts too, unless the
/// strokes are a digit.
bool can_mean(Strokes strokes, DigitStyle style, std::string_view character);

}  // namespace segdrv
