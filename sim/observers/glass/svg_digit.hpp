// The outlines of a digit's pieces.
#pragma once

#include <string>

#include "sim/observers/glass/glass.hpp"

namespace segdrv {

inline constexpr double kDigitHeight = 100;

struct DigitOutline {
  double before = 0;  ///< From the left of its place to its origin.
  double width = 0;   ///< Of its place, with the room for its marks.
  double slant = 0;   ///< In degrees.
};

DigitOutline outline_digit(const Place& digit);

/// An SVG element, upright, with the digit's top left corner as its origin.
std::string draw_piece(const Place& digit, Piece piece);

}  // namespace segdrv
