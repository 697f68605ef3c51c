#include "sim/observers/glass/glass.hpp"

#include <algorithm>
#include <cctype>
#include <span>
#include <utility>

#include "sim/base/input_error.hpp"
#include "sim/base/text.hpp"
#include "sim/base/unicode.hpp"
#include "sim/observers/glass/font.hpp"

namespace segdrv {
namespace {

/// One character of the text: a digit's strokes, or else a mark.
struct Reading {
  std::string_view character;
  std::optional<Strokes> strokes;
  DigitStyle style = DigitStyle::Seven;
};

bool has_between(const Place& place, Piece first, Piece last) {
  return std::ranges::any_of(place.shapes, [&](const Shape& shape) {
    return first <= shape.piece && shape.piece <= last;
  });
}

void read_digit(const Place& digit, const Pixels& lit, std::vector<Reading>& text) {
  const auto read_mark = [&](Piece piece, std::string_view character) {
    for (const Shape& shape : digit.shapes) {
      if (shape.piece == piece && shape.is_lit(lit)) text.push_back({character});
    }
  };
  Strokes strokes = 0;
  for (const Shape& shape : digit.shapes) {
    if (shape.is_lit(lit)) strokes |= strokes_of(shape.piece);
  }
  const DigitStyle style = digit.style();

  read_mark(Piece::Minus, "-");
  text.push_back({read_strokes(strokes, style), strokes, style});
  read_mark(Piece::Apostrophe, "'");
  read_mark(Piece::Point, ".");
  read_mark(Piece::Colon, ":");
}

std::vector<Reading> read_rows(const std::vector<GlassRow>& rows, const Pixels& lit,
                               Blanks blanks) {
  const auto counts = [&](const Reading& reading) {
    return blanks == Blanks::Kept || reading.character != " ";
  };
  std::vector<Reading> text;
  for (const GlassRow& row : rows) {
    std::vector<Reading> line;
    for (const Place& place : row.places) {
      if (place.is_digit()) read_digit(place, lit, line);
    }
    while (!line.empty() && !counts(line.back())) line.pop_back();
    if (!line.empty() && !text.empty()) text.push_back({" "});
    text.insert(text.end(), std::ranges::find_if(line, counts), line.end());
  }
  return text;
}

/// Makes W0RK into WORK, and leaves 50HZ and CH0 alone.
void spell_out(std::span<Reading> word) {
  constexpr int kLettersOfPlainWord = 4;
  const auto is_letter = [](const Reading& reading) {
    return std::isalpha(reading.character[0]) != 0;
  };
  const auto letters = std::ranges::count_if(word, is_letter);
  bool has_one_inside = false;
  for (auto at = word.begin(); at != word.end(); ++at) {
    if (is_letter(*at)) continue;
    if (at->character != "0" && at->character != "5") return;
    if (!can_mean(*at->strokes, at->style, at->character == "0" ? "O" : "S")) return;
    has_one_inside = has_one_inside || (std::any_of(word.begin(), at, is_letter) &&
                                        std::any_of(at, word.end(), is_letter));
  }
  if (!has_one_inside && letters < kLettersOfPlainWord) return;
  for (Reading& reading : word) {
    if (!is_letter(reading)) reading.character = reading.character == "0" ? "O" : "S";
  }
}

std::string text_of(const std::vector<Reading>& readings) {
  std::string text;
  for (const Reading& reading : readings) text += reading.character;
  return text;
}

}  // namespace

bool Shape::is_lit(const Pixels& lit) const {
  return pixel && (lit[pixel->seg] & com_bit(pixel->com)) != 0;
}

bool Place::has(Piece piece) const { return has_between(*this, piece, piece); }

DigitStyle Place::style() const {
  if (has_between(*this, Piece::A1, Piece::D2)) return DigitStyle::Sixteen;
  if (has_between(*this, Piece::G1, Piece::N)) return DigitStyle::Fourteen;
  if (has_between(*this, Piece::TopRight, Piece::TopLeft)) return DigitStyle::Thirteen;
  return DigitStyle::Seven;
}

bool Place::is_narrow() const {
  return !has(Piece::A) && !has_between(*this, Piece::D, Piece::D2) &&
         !has_between(*this, Piece::BottomLeft, Piece::TopLeft);
}

bool GlassRow::has_digits() const { return std::ranges::any_of(places, &Place::is_digit); }

Glass::Glass(std::string name, std::vector<GlassRow> rows, std::optional<double> rated_volts)
    : name_(std::move(name)), rows_(std::move(rows)), rated_volts_(rated_volts) {}

std::vector<Shape> Glass::shapes() const {
  std::vector<Shape> shapes;
  for (const GlassRow& row : rows_) {
    for (const Place& place : row.places)
      shapes.insert(shapes.end(), place.shapes.begin(), place.shapes.end());
  }
  return shapes;
}

Pixels Glass::wired() const {
  Pixels wired = artwork_pixels_;
  for (const Shape& shape : shapes()) {
    if (shape.pixel) wired[shape.pixel->seg] |= com_bit(shape.pixel->com);
  }
  return wired;
}

bool Glass::has_digits() const { return std::ranges::any_of(rows_, &GlassRow::has_digits); }

std::string Glass::text(const Pixels& lit, Blanks blanks) const {
  return text_of(read_rows(rows_, lit, blanks));
}

std::string Glass::caption(const Pixels& lit) const {
  std::vector<Reading> text = read_rows(rows_, lit, Blanks::Dropped);
  const auto is_in_word = [](const Reading& reading) {
    return has_diagonals(reading.style) && is_ascii(reading.character) &&
           std::isalnum(reading.character[0]) != 0;
  };
  for (auto word = text.begin();
       (word = std::find_if(word, text.end(), is_in_word)) != text.end();) {
    const auto end = std::find_if_not(word, text.end(), is_in_word);
    spell_out({word, end});
    word = end;
  }
  return text_of(text);
}

bool Glass::shows(const Pixels& lit, std::string_view text, Blanks blanks) const {
  // Its text is empty whatever is lit, so a check of it could not fail.
  if (rows_.empty()) {
    throw InputError("the glass " + quote(name_) +
                     " has no [pins] table, so it has no text to check");
  }
  if (blanks == Blanks::Dropped) text = trim(text);
  const auto matches = [](const Reading& reading, std::string_view character) {
    return reading.strokes ? can_mean(*reading.strokes, reading.style, character)
                           : reading.character == character;
  };
  return std::ranges::equal(read_rows(rows_, lit, blanks), split_characters(text), matches);
}

std::vector<std::string> Glass::icons(const Pixels& lit) const {
  std::vector<std::string> names;
  for (const GlassRow& row : rows_) {
    for (const Place& place : row.places) {
      for (const Shape& shape : place.shapes) {
        if (shape.piece == Piece::Icon && shape.is_lit(lit)) names.push_back(shape.name);
      }
    }
  }
  return names;
}

bool Glass::icon(const Pixels& lit, std::string_view name) const {
  const auto is_named = [&](const std::string& icon) { return to_lower(icon) == to_lower(name); };
  const std::vector<std::string> all = icons(wired());
  if (std::ranges::none_of(all, is_named)) {
    throw InputError("the glass " + quote(name_) + " has no icon " + quote(name) +
                     (all.empty() ? "" : "; it has " + printable(join(all))));
  }
  return std::ranges::any_of(icons(lit), is_named);
}

}  // namespace segdrv
