// Which of a digit's pixels to light for each character.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "sim/observers/glass/font.hpp"

namespace segdrv::mapping {

struct DigitFont {
  std::vector<int> pixels;  ///< By number, without those of its marks.
  /// A bit for each of `pixels`. 0 also stands for a character that the digit cannot show.
  std::array<std::uint32_t, kFontSize> glyphs{};
};

DigitFont font_of(const Place& digit);

}  // namespace segdrv::mapping
