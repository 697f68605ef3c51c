// The names in a pin table: "1a", "2bc", "dp3", "col", "battery".
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "sim/observers/glass/glass.hpp"

namespace segdrv {

inline constexpr int kHighestDigit = 99;

struct ShapeName {
  std::vector<Piece> pieces;
  /// Nothing for an icon, and for a bare `col` or `minus`, whose digit follows from the layout.
  std::optional<int> digit;
};

/// Nothing when `name` starts like a piece of a digit and is none. Any other name is an icon.
std::optional<ShapeName> parse_shape_name(std::string_view name);

}  // namespace segdrv
