#include "sim/observers/glass/svg_digit.hpp"

#include <fmt/core.h>

#include <initializer_list>

namespace segdrv {
namespace {

constexpr double kMiddle = kDigitHeight / 2;
constexpr double kSeam = 1;  // Half the clear glass between two pieces.
constexpr double kMinusRoom = 38;

struct Proportions {
  double width;
  double stroke;
  double spacing;
  double slant;
};

Proportions proportions(DigitStyle style) {
  if (style == DigitStyle::Thirteen) return {54, 11, 20, 0};
  if (has_diagonals(style)) return {66, 8.5, 24, 6};
  return {56, 11, 26, 7};
}

struct Corner {
  double x;
  double y;
};

std::string polygon(std::initializer_list<Corner> corners) {
  std::string points;
  for (const Corner& corner : corners) points += fmt::format("{:g} {:g} ", corner.x, corner.y);
  return fmt::format(R"(<path d="M{}z"/>)", points);
}

std::string box(double left, double top, double right, double bottom, double radius = 0) {
  return fmt::format(R"(<rect x="{:g}" y="{:g}" width="{:g}" height="{:g}" rx="{:g}"/>)", left, top,
                     right - left, bottom - top, radius);
}

// Bars with pointed ends, which meet in mitres.
std::string level_bar(double left, double right, double y, double stroke) {
  const double half = stroke / 2;
  left += kSeam;
  right -= kSeam;
  return polygon({{left, y},
                  {left + half, y - half},
                  {right - half, y - half},
                  {right, y},
                  {right - half, y + half},
                  {left + half, y + half}});
}

std::string upright_bar(double x, double top, double bottom, double stroke) {
  const double half = stroke / 2;
  top += kSeam;
  bottom -= kSeam;
  return polygon({{x, top},
                  {x + half, top + half},
                  {x + half, bottom - half},
                  {x, bottom},
                  {x - half, bottom - half},
                  {x - half, top + half}});
}

// A starburst's inner pieces are drawn for the upper left, and mirrored from there.
std::string starburst_piece(Piece piece, const Proportions& size) {
  const double centre = size.width / 2;
  const double half = size.stroke / 2;
  const double inside = size.stroke + 1.5 * kSeam;
  const bool right = piece == Piece::K || piece == Piece::N;
  const bool lower = piece == Piece::L || piece == Piece::M || piece == Piece::N;
  const auto at = [&](double x, double y) {
    return Corner{right ? size.width - x : x, lower ? kDigitHeight - y : y};
  };
  if (piece == Piece::J || piece == Piece::M) {
    const double tip = kMiddle - kSeam;
    return polygon({at(centre - half, inside), at(centre + half, inside),
                    at(centre + half, tip - half), at(centre, tip), at(centre - half, tip - half)});
  }
  const Corner end{centre - half - 1.5 * kSeam, kMiddle - half - 1.5 * kSeam};
  return polygon({at(inside, inside), at(inside + 3, inside), at(end.x, end.y - 9),
                  at(end.x, end.y), at(end.x - 3, end.y), at(inside, inside + 9)});
}

std::string mitred_piece(Piece piece, const Proportions& size) {
  const double stroke = size.stroke;
  const double left = stroke / 2;
  const double right = size.width - left;
  const double top = left;
  const double bottom = kDigitHeight - top;
  switch (piece) {  // clang-format off
    case Piece::A: return level_bar(left, right, top, stroke);
    case Piece::B: return upright_bar(right, top, kMiddle, stroke);
    case Piece::C: return upright_bar(right, kMiddle, bottom, stroke);
    case Piece::D: return level_bar(left, right, bottom, stroke);
    case Piece::E: return upright_bar(left, kMiddle, bottom, stroke);
    case Piece::F: return upright_bar(left, top, kMiddle, stroke);
    case Piece::G: return level_bar(left, right, kMiddle, stroke);
    case Piece::G1: return level_bar(left, size.width / 2, kMiddle, stroke);
    case Piece::G2: return level_bar(size.width / 2, right, kMiddle, stroke);
    case Piece::A1: return level_bar(left, size.width / 2, top, stroke);
    case Piece::A2: return level_bar(size.width / 2, right, top, stroke);
    case Piece::D1: return level_bar(left, size.width / 2, bottom, stroke);
    case Piece::D2: return level_bar(size.width / 2, right, bottom, stroke);
    default: return starburst_piece(piece, size);
  }  // clang-format on
}

// The pieces of a 13-piece digit are the cells of a grid, three across and five down.
std::string block_piece(Piece piece, const Proportions& size, bool narrow) {
  const double stroke = size.stroke;
  const double xs[] = {0, stroke, size.width - stroke, size.width};
  const double ys[] = {
      0, stroke, kMiddle - stroke / 2, kMiddle + stroke / 2, kDigitHeight - stroke, kDigitHeight};
  constexpr double kGap = 0.4 * kSeam;
  const auto cell = [&](int column, int row) {
    return box(xs[column] + kGap, ys[row] + kGap, xs[column + 1] - kGap, ys[row + 1] - kGap);
  };
  const auto rounded = [&](bool right, bool lower) {
    if (narrow) return cell(2, lower ? 4 : 0);
    const double reach = stroke - 2 * kGap;
    return fmt::format(R"(<path d="M{:g} {:g}h{:g}q0 {:g} {:g} {:g}z"/>)",
                       right ? xs[2] + kGap : xs[1] - kGap, lower ? ys[4] + kGap : ys[1] - kGap,
                       right ? reach : -reach, lower ? reach : -reach, right ? -reach : reach,
                       lower ? reach : -reach);
  };
  switch (piece) {  // clang-format off
    case Piece::A: return cell(1, 0);
    case Piece::B: return cell(2, 1);
    case Piece::C: return cell(2, 3);
    case Piece::D: return cell(1, 4);
    case Piece::E: return cell(0, 3);
    case Piece::F: return cell(0, 1);
    case Piece::MiddleLeft: return cell(0, 2);
    case Piece::MiddleRight: return cell(2, 2);
    case Piece::TopLeft: return rounded(false, false);
    case Piece::TopRight: return rounded(true, false);
    case Piece::BottomLeft: return rounded(false, true);
    case Piece::BottomRight: return rounded(true, true);
    default: return cell(1, 2);
  }  // clang-format on
}

}  // namespace

DigitOutline outline_digit(const Place& digit) {
  const Proportions size = proportions(digit.style());
  const double before = (digit.has(Piece::Minus) ? kMinusRoom : 0) -
                        (digit.is_narrow() ? size.width - size.stroke : 0);
  return {before, before + size.width + size.spacing, size.slant};
}

std::string draw_piece(const Place& digit, Piece piece) {
  const Proportions size = proportions(digit.style());
  const double x = size.width + size.spacing / 2;
  const double half = size.stroke / 2;
  const auto dot = [&](double y) {
    return box(x - half, y - half, x + half, y + half, size.slant == 0 ? 2 : half);
  };
  switch (piece) {
    case Piece::Point:
      return dot(kDigitHeight - half);
    case Piece::Colon:
      return dot(30) + dot(70);
    case Piece::Apostrophe:
      return polygon({{x - half, 0}, {x + half, 0}, {x, 22}, {x - half, 22}});
    case Piece::Minus: {
      const double left = -outline_digit(digit).before;
      return level_bar(left, left + kMinusRoom - 5, kMiddle, size.stroke);
    }
    default:
      const bool is_block = digit.style() == DigitStyle::Thirteen || !is_stroke(piece);
      return is_block ? block_piece(piece, size, digit.is_narrow()) : mitred_piece(piece, size);
  }
}

}  // namespace segdrv
