#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "sim/observers/glass/located.hpp"
#include "sim/part/part.hpp"

namespace segdrv {

/// What a pixel looks like. docs/glasses.md has a drawing.
enum class Piece {
  // clang-format off
  A, B, C, D, E, F, G,
  G1, G2, H, J, K, L, M, N,
  A1, A2, D1, D2,
  TopRight, MiddleRight, BottomRight, BottomLeft, MiddleLeft, TopLeft,
  Point, Colon, Apostrophe, Minus,
  Icon
  // clang-format on
};

/// Whether a piece is one of the segments that decide which character a digit shows.
constexpr bool is_stroke(Piece piece) { return piece <= Piece::D2; }

enum class DigitStyle { Seven, Thirteen, Fourteen, Sixteen };

struct Pixel {
  int seg = 0;
  int com = 0;
};

struct Shape {
  Piece piece = Piece::Icon;
  std::string name;            ///< As in the glass file: "1a", "battery".
  std::optional<Pixel> pixel;  ///< Nothing when its pin is not connected.

  [[nodiscard]] bool is_lit(const Pixels& lit) const;
};

constexpr bool has_diagonals(DigitStyle style) { return style >= DigitStyle::Fourteen; }

/// One spot in a row: a digit with its marks, or an icon with all its pieces.
struct Place {
  std::vector<Shape> shapes;

  [[nodiscard]] bool is_digit() const { return shapes.front().piece != Piece::Icon; }
  [[nodiscard]] bool has(Piece piece) const;
  [[nodiscard]] DigitStyle style() const;
  /// Whether it has no more of a digit than b and c, as a leading 1 has.
  [[nodiscard]] bool is_narrow() const;
};

struct GlassRow {
  std::vector<Place> places;
  double size = 1;

  [[nodiscard]] bool has_digits() const;
};

/// Whether a text has the blank digits at the ends of its rows, and so tells where it stands.
enum class Blanks { Dropped, Kept };

/// A glass wired to a part: which shape each pixel is, and what a picture on it reads as.
class Glass {
 public:
  Glass(std::string name, std::vector<GlassRow> rows, std::optional<double> rated_volts = {});

  [[nodiscard]] const std::string& name() const { return name_; }
  [[nodiscard]] const std::vector<GlassRow>& rows() const { return rows_; }
  [[nodiscard]] std::optional<double> rated_volts() const { return rated_volts_; }
  /// Those of every place, in reading order.
  [[nodiscard]] std::vector<Shape> shapes() const;
  /// The pixels that have a shape on this glass.
  [[nodiscard]] Pixels wired() const;
  [[nodiscard]] bool has_digits() const;

  /// The path of the user's drawing, which only the program reads. With one, there may be no rows.
  [[nodiscard]] const std::optional<Located<std::string>>& artwork() const { return artwork_; }
  void set_artwork(std::optional<Located<std::string>> path) { artwork_ = std::move(path); }
  /// These count as wired, beside those of the rows.
  void set_artwork_pixels(const Pixels& pixels) { artwork_pixels_ = pixels; }

  [[nodiscard]] std::string text(const Pixels& lit, Blanks blanks = Blanks::Dropped) const;
  /// The text for people to read: on 14 or 16 segments, an O or S within a word is a letter.
  [[nodiscard]] std::string caption(const Pixels& lit) const;
  /// Compares by shape, so `O` equals `0`. Throws `InputError` for a glass without rows.
  [[nodiscard]] bool shows(const Pixels& lit, std::string_view text,
                           Blanks blanks = Blanks::Dropped) const;
  /// The names of the lit icons.
  [[nodiscard]] std::vector<std::string> icons(const Pixels& lit) const;
  /// Whether that icon is lit. Throws `InputError` unless the glass has it, wired.
  [[nodiscard]] bool icon(const Pixels& lit, std::string_view name) const;

 private:
  std::string name_;
  std::vector<GlassRow> rows_;
  std::optional<double> rated_volts_;
  std::optional<Located<std::string>> artwork_;
  Pixels artwork_pixels_{};
};

}  // namespace segdrv
