#include "sim/observers/glass/font.hpp"

#include <algorithm>
#include <array>
#include <span>

#include "sim/base/text.hpp"

namespace segdrv {
namespace {

// In the order of `Piece`. The halves of g are < and >, those of a ( and ), and those of d [ and ].
constexpr std::string_view kStrokeLetters = "abcdefg<>hjklmn()[]";

constexpr Strokes strokes_at(std::size_t index) {
  constexpr Strokes kBothHalves = 3;
  switch (kStrokeLetters[index]) {  // clang-format off
    case 'a': return kBothHalves << static_cast<int>(Piece::A1);
    case 'd': return kBothHalves << static_cast<int>(Piece::D1);
    case 'g': return kBothHalves << static_cast<int>(Piece::G1);
    default: return Strokes{1} << index;
  }  // clang-format on
}

struct Glyph {
  std::string_view character;
  Strokes strokes = 0;

  constexpr Glyph(std::string_view meaning, std::string_view letters) : character(meaning) {
    for (const char letter : letters) strokes |= strokes_at(kStrokeLetters.find(letter));
  }
};

// A shape reads as its first entry, so digits come first. Only a 6 without its top bar comes after
// its letter: hexadecimal displays need the b.
// clang-format off
constexpr Glyph kEveryStyle[] = {
    {" ", ""},
    {"0", "abcdef"}, {"1", "bc"}, {"2", "abdeg"}, {"3", "abcdg"}, {"4", "bcfg"}, {"5", "acdfg"},
    {"6", "acdefg"}, {"7", "abc"}, {"7", "abcf"}, {"8", "abcdefg"}, {"9", "abcdfg"}, {"9", "abcfg"},
    {"A", "abcefg"}, {"a", "abcdeg"}, {"b", "cdefg"}, {"6", "cdefg"}, {"C", "adef"}, {"c", "deg"},
    {"d", "bcdeg"}, {"E", "adefg"}, {"e", "abdefg"}, {"F", "aefg"}, {"G", "acdef"}, {"g", "abcdfg"},
    {"H", "bcefg"}, {"h", "cefg"}, {"I", "ef"}, {"I", "bc"}, {"i", "c"}, {"i", "e"}, {"J", "bcde"},
    {"J", "bcd"}, {"L", "def"}, {"l", "ef"}, {"l", "bc"}, {"N", "abcef"}, {"n", "ceg"},
    {"O", "abcdef"}, {"o", "cdeg"}, {"P", "abefg"}, {"q", "abcfg"}, {"r", "eg"}, {"S", "acdfg"},
    {"t", "defg"}, {"U", "bcdef"}, {"u", "cde"}, {"y", "bcdfg"},
    {"-", "g"}, {"_", "d"}, {"=", "dg"}, {"°", "abfg"}, {"\"", "bf"}, {"[", "adef"}, {"]", "abcd"},
};

// Letters that seven segments can only borrow a shape for.
constexpr Glyph kSevenOnly[] = {
    {"V", "bcdef"}, {"v", "cde"}, {"X", "bcefg"}, {"Z", "abdeg"}, {"'", "f"}, {"'", "b"},
};

constexpr Glyph kFourteenOnly[] = {
    {"0", "abcdefkl"}, {"1", "bck"}, {"2", "abd>l"}, {"3", "abcd>"}, {"3", "acd>k"},
    {"5", "adf<n"}, {"7", "akm"}, {"7", "akl"},
    {"B", "abcd>jm"}, {"D", "abcdjm"}, {"E", "adef<"}, {"F", "aef<"}, {"G", "acdef>"},
    {"I", "adjm"}, {"K", "ef<kn"}, {"M", "bcefhk"}, {"N", "bcefhn"}, {"Q", "abcdefn"},
    {"R", "abefgn"}, {"S", "acd>h"}, {"S", "adf<n"}, {"T", "ajm"}, {"V", "efkl"}, {"V", "bchn"},
    {"W", "bcefln"}, {"X", "hkln"}, {"Y", "hkm"}, {"Y", "bfgm"}, {"Z", "adkl"},
    {"i", "m"}, {"k", "jkmn"}, {"l", "jm"}, {"m", "cegm"}, {"n", "e<m"}, {"r", "e<"}, {"v", "el"},
    {"w", "celn"},
    {"+", "gjm"}, {"*", "ghjklmn"}, {"*", "hjklmn"}, {"/", "kl"}, {"\\", "hn"}, {"<", "kn"},
    {">", "hl"}, {"(", "kn"}, {")", "hl"}, {"|", "jm"}, {"$", "acdfgjm"}, {"%", "cfkl"},
    {"^", "ln"}, {"'", "k"}, {"'", "j"}, {"\"", "fj"}, {"\"", "bj"}, {"?", "ab>m"},
};

constexpr Glyph kSixteenOnly[] = {
    {"1", "(jmd"}, {"J", "ajm[e"}, {"a", "e<md"}, {"b", "fe<m["}, {"c", "e<["}, {"d", "bc>m]"},
    {"e", "e<l["}, {"f", ")gjm"}, {"g", "(f<jm["}, {"h", "fe<m"}, {"j", "jm[e"}, {"o", "e<m["},
    {"p", "(fe<j"}, {"q", "(f<jm"}, {"s", "(f<m["}, {"t", "fe<["}, {"u", "em["}, {"y", "j>bc]"},
    {"z", "<l["}, {"[", ")jm]"}, {"]", "(jm["}, {"{", ")jm]<"}, {"}", "(jm[>"},
    {"%", "(fgjklmc]"}, {"°", "(f<j"},
};
// clang-format on

std::array<std::span<const Glyph>, 3> font_for(DigitStyle style) {
  if (style == DigitStyle::Sixteen) return {kEveryStyle, kFourteenOnly, kSixteenOnly};
  if (style == DigitStyle::Fourteen) return {kEveryStyle, kFourteenOnly};
  return {kEveryStyle, kSevenOnly};
}

}  // namespace

Strokes strokes_of(Piece piece) {
  return is_stroke(piece) ? strokes_at(static_cast<std::size_t>(piece)) : Strokes{0};
}

std::string_view read_strokes(Strokes strokes, DigitStyle style) {
  for (const auto glyphs : font_for(style)) {
    const auto found = std::ranges::find(glyphs, strokes, &Glyph::strokes);
    if (found != glyphs.end()) return found->character;
  }
  return "?";
}

bool can_mean(Strokes strokes, DigitStyle style, std::string_view character) {
  const std::string_view reading = read_strokes(strokes, style);
  // Otherwise s would match a 5. An l is a bare upright, like a 1 or an L that has lost its foot.
  const bool in_either_case = reading.front() < '0' || reading.front() > '9';
  for (const auto glyphs : font_for(style)) {
    for (const Glyph& glyph : glyphs) {
      if (glyph.strokes != strokes) continue;
      if (glyph.character == character) return true;
      if (!in_either_case || glyph.character == "l") continue;
      if (to_lower(glyph.character) == to_lower(character)) return true;
    }
  }
  return character == reading;
}

std::vector<Strokes> shapes_of(std::string_view character, DigitStyle style) {
  auto font = font_for(style);
  // A capital drawn for 14 segments is clearer than the one that 7 make do with.
  const bool is_capital = character.size() == 1 && character >= "A" && character <= "Z";
  if (is_capital) std::swap(font[0], font[1]);
  std::vector<Strokes> shapes;
  for (const bool in_own_case : {true, false}) {
    if (!in_own_case && is_capital && has_diagonals(style) && !shapes.empty()) break;
    for (const auto glyphs : font) {
      for (const Glyph& glyph : glyphs) {
        const bool fits = in_own_case ? glyph.character == character
                                      : to_lower(glyph.character) == to_lower(character) &&
                                            can_mean(glyph.strokes, style, character);
        if (fits && std::ranges::count(shapes, glyph.strokes) == 0) shapes.push_back(glyph.strokes);
      }
    }
  }
  return shapes;
}

std::vector<Piece> strokes_in(DigitStyle style) {
  using enum Piece;
  if (style == DigitStyle::Sixteen) return {A1, A2, B, C, D1, D2, E, F, G1, G2, H, J, K, L, M, N};
  if (style == DigitStyle::Fourteen) return {A, B, C, D, E, F, G1, G2, H, J, K, L, M, N};
  return {A, B, C, D, E, F, G};
}

}  // namespace segdrv
