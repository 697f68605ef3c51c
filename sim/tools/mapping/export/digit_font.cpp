#include "sim/tools/mapping/export/digit_font.hpp"

#include <algorithm>
#include <cctype>

#include "sim/observers/glass/font.hpp"
#include "sim/tools/mapping/pixel_set.hpp"

namespace segdrv::mapping {
namespace {

/// A joint of a 13-piece digit is lit with any segment that meets it.
Strokes strokes_that_light(Piece piece) {
  using enum Piece;
  switch (piece) {  // clang-format off
    case TopLeft: return strokes_of(A) | strokes_of(F);
    case TopRight: return strokes_of(A) | strokes_of(B);
    case MiddleLeft: return strokes_of(F) | strokes_of(G) | strokes_of(E);
    case MiddleRight: return strokes_of(B) | strokes_of(G) | strokes_of(C);
    case BottomLeft: return strokes_of(D) | strokes_of(E);
    case BottomRight: return strokes_of(D) | strokes_of(C);
    default: return strokes_of(piece);
  }  // clang-format on
}

/// 0 unless the digit then shows just these strokes, which shared or missing pixels may prevent.
std::uint32_t glyph_for(Strokes wanted, std::span<const Shape> shapes,
                        const std::vector<int>& pixels) {
  const auto bit_of = [&](const Shape& shape) {
    return std::uint32_t{1} << (std::ranges::find(pixels, number_of(*shape.pixel)) -
                                pixels.begin());
  };
  std::uint32_t glyph = 0;
  for (const Shape& shape : shapes) {
    if ((strokes_that_light(shape.piece) & wanted) != 0) glyph |= bit_of(shape);
  }
  Strokes shown = 0;
  for (const Shape& shape : shapes) {
    if ((glyph & bit_of(shape)) != 0) shown |= strokes_of(shape.piece);
  }
  return shown == wanted ? glyph : 0;
}

}  // namespace

DigitFont font_of(const Place& digit) {
  // In a fixed order, so that digits of one kind get the same glyphs whatever their wiring.
  std::vector<Shape> shapes = digit.shapes;
  std::erase_if(shapes,
                [](const Shape& shape) { return !shape.pixel || shape.piece >= Piece::Point; });
  std::ranges::sort(shapes, {}, &Shape::piece);
  DigitFont font;
  for (const Shape& shape : shapes) {
    if (std::ranges::count(font.pixels, number_of(*shape.pixel)) == 0)
      font.pixels.push_back(number_of(*shape.pixel));
  }

  for (int index = 0; index < kFontSize; ++index) {
    std::string capital = font_character(index);
    if (capital >= "a" && capital <= "z") capital[0] = static_cast<char>(std::toupper(capital[0]));
    // An s has no shape of its own on seven segments, but is better shown as S than not at all.
    for (const std::string& character : {font_character(index), capital}) {
      for (const Strokes strokes : shapes_of(character, digit.style())) {
        if (font.glyphs[index] == 0) font.glyphs[index] = glyph_for(strokes, shapes, font.pixels);
      }
    }
  }
  return font;
}

}  // namespace segdrv::mapping
