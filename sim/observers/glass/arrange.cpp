#include "sim/observers/glass/arrange.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "sim/base/text.hpp"
#include "sim/observers/glass/commons.hpp"
#include "sim/observers/glass/font.hpp"
#include "sim/observers/glass/icons.hpp"
#include "sim/observers/glass/pin_table.hpp"

namespace segdrv {
namespace {

bool covers(const Shape& first, const Shape& second) {
  if (first.piece == Piece::Icon) return to_lower(first.name) == to_lower(second.name);
  return first.piece == second.piece || (strokes_of(first.piece) & strokes_of(second.piece)) != 0;
}

class Arranger {
 public:
  Arranger(const GlassFile& file, const Wiring& wiring) : file_(&file) {
    for (const TableName& name : names_in_table(file)) {
      add_name(name, wiring.pixel(name.pin, name.column));
    }
  }

  std::vector<GlassRow> rows() {
    const std::vector<Names> names = file_->rows ? given_rows() : automatic_rows();
    for (const auto& [shape, origin] : loose_marks_)
      add(digit_for(shape, names, *origin), shape, *origin);

    if (file_->sizes && file_->sizes->value.size() != names.size()) {
      file_->sizes->fail(fmt::format("'sizes' needs one number for each of {} rows", names.size()));
    }
    std::vector<GlassRow> rows;
    for (const Names& row_names : names) {
      GlassRow row{.size = file_->sizes ? file_->sizes->value[rows.size()] : 1};
      for (const std::string& name : row_names) row.places.push_back(places_.at(name));
      rows.push_back(std::move(row));
    }
    std::erase_if(rows, [](const GlassRow& row) { return row.places.empty(); });
    return rows;
  }

 private:
  using Names = std::vector<std::string>;
  using Origin = GlassFile::Words;

  void add_name(const TableName& name, std::optional<Pixel> pixel) {
    for (const Piece piece : name.shape.pieces) {
      const Shape shape{piece, name.text, pixel};
      if (name.shape.digit) {
        add(std::to_string(*name.shape.digit), shape, *name.row);
      } else if (piece == Piece::Icon) {
        const std::string place = place_of_icon(name.text);
        if (!places_.contains(place)) icons_.push_back(place);
        add(place, shape, *name.row);
      } else {
        loose_marks_.emplace_back(shape, name.row);
      }
    }
  }

  void add(const std::string& place, const Shape& shape, const Origin& origin) {
    std::vector<Shape>& shapes = places_[place].shapes;
    for (const Shape& other : shapes) {
      if (covers(other, shape)) {
        origin.fail(fmt::format("{} repeats {}; each shape has one place in the table",
                                quote(shape.name), quote(other.name)));
      }
    }
    shapes.push_back(shape);
    // So that lists of icons read battery, battery1, battery2, whatever their pins.
    if (shape.piece == Piece::Icon) std::ranges::sort(shapes, {}, &Shape::name);
  }

  /// A bare `minus` goes before the first row of digits, and a bare `col` in its middle.
  [[nodiscard]] std::string digit_for(const Shape& mark, const std::vector<Names>& rows,
                                      const Origin& origin) const {
    for (Names digits : rows) {
      std::erase_if(digits, [&](const std::string& name) { return !places_.at(name).is_digit(); });
      if (digits.empty()) continue;
      return digits[mark.piece == Piece::Minus || digits.size() < 2 ? 0 : digits.size() / 2 - 1];
    }
    origin.fail(quote(mark.name) + " belongs to a digit, but the glass has none");
  }

  [[nodiscard]] std::vector<Names> automatic_rows() const {
    std::vector<Names> rows;
    for (std::size_t index = 0; index < icons_.size(); ++index) {
      if (index % kIconsInRow == 0) rows.emplace_back();
      rows.back().push_back(icons_[index]);
    }
    Names digits;
    for (int digit = 0; digit <= kHighestDigit; ++digit) {
      if (places_.contains(std::to_string(digit))) digits.push_back(std::to_string(digit));
    }
    if (!digits.empty()) rows.push_back(digits);
    return rows;
  }

  [[nodiscard]] std::vector<Names> given_rows() const {
    std::vector<Names> rows;
    std::set<std::string> placed;
    for (const Origin& row : *file_->rows) {
      if (row.value.empty()) row.fail("a row is empty");
      rows.emplace_back();
      for (const std::string& word : row.value) {
        const std::string name = place_of_icon(word);
        if (!places_.contains(name)) {
          // Files from when these were icons had to place them.
          const auto shape = parse_shape_name(word);
          const bool was_icon = shape && !shape->digit && word != "-";
          if (was_icon && (means_nothing(word) || could_name_common(word))) continue;
          row.fail(quote(word) + " is no digit or icon of the pin table");
        }
        if (!placed.insert(name).second) row.fail(quote(word) + " is placed twice");
        rows.back().push_back(name);
      }
    }
    for (const auto& [name, place] : places_) {
      if (!placed.contains(name)) {
        file_->rows->back().fail(fmt::format("'rows' leaves out {} {}",
                                             place.is_digit() ? "digit" : "icon", quote(name)));
      }
    }
    return rows;
  }

  const GlassFile* file_;
  std::map<std::string, Place> places_;
  Names icons_;  ///< In the order of the table.
  std::vector<std::pair<Shape, const Origin*>> loose_marks_;
};

}  // namespace

std::vector<GlassRow> arrange_glass(const GlassFile& file, const Wiring& wiring) {
  return Arranger(file, wiring).rows();
}

}  // namespace segdrv
