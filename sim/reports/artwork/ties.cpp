#include "sim/reports/artwork/ties.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "sim/base/numbers.hpp"
#include "sim/base/text.hpp"
#include "sim/base/unicode.hpp"
#include "sim/observers/glass/icons.hpp"
#include "sim/observers/glass/shape_name.hpp"
#include "sim/reports/artwork/allow_list.hpp"

namespace segdrv::svg {
namespace {

constexpr std::size_t kLongestShapeName = 256;

/// Illustrator writes 1a as _x31_a, and ends the name of a copy with _1_.
std::string without_illustrator_escapes(std::string_view id) {
  if (id.size() > 2 && id.ends_with('_')) {
    const std::size_t start = id.find_last_not_of(kNumerals, id.size() - 2);
    if (start < id.size() - 2 && id[start] == '_') id = id.substr(0, start);
  }
  std::string name;
  while (!id.empty()) {
    const bool is_escape = id.size() >= 5 && id.starts_with("_x") && id[4] == '_';
    const auto code = is_escape ? parse_whole<unsigned>(id.substr(2, 2), 16) : std::nullopt;
    if (code) {
      append_utf8(name, *code);
    } else {
      name += id.front();
    }
    id.remove_prefix(code ? 5 : 1);
  }
  return name;
}

/// The most deliberate first.
std::vector<std::string> names_given_to(const Element& element) {
  std::string_view id = element.get("id");
  // Inkscape numbers its groups g1, g2 and so on, which are no middle bars of digits.
  if (element.name == "g" && id.starts_with('g') && parse_whole(id.substr(1))) id = "";
  std::vector<std::string> names;
  for (const std::string_view name :
       {std::string_view(element.title), element.get("label"), element.get("data-name"), id}) {
    if (!trim(name).empty() && name.size() <= kLongestShapeName) names.emplace_back(trim(name));
  }
  if (id.size() <= kLongestShapeName && id.find('_') != std::string_view::npos) {
    if (std::string plain = without_illustrator_escapes(id); !plain.empty())
      names.push_back(std::move(plain));
  }
  return names;
}

/// MAME names a segment by its lines: 0.12.3.
bool is_mame_name(std::string_view name) {
  return name.find_first_not_of("0123456789.") == std::string_view::npos &&
         name.find('.') != std::string_view::npos && is_numeral(name.front()) &&
         is_numeral(name.back());
}

bool is_on(const Shape& shape, const std::optional<Pixel>& pixel) {
  if (!shape.pixel || !pixel) return !shape.pixel && !pixel;
  return shape.pixel->seg == pixel->seg && shape.pixel->com == pixel->com;
}

const Element* nearest_with(const Element* element, std::string_view mark) {
  while (element != nullptr && !element->has(mark)) element = element->parent;
  return element;
}

}  // namespace

Ties::Ties(Document& document, const Glass& glass, const PartSpec& part)
    : document_(&document), part_(&part) {
  for (const GlassRow& row : glass.rows()) {
    for (const Place& place : row.places) {
      for (const Shape& shape : place.shapes) {
        table_.push_back(&shape);
        by_name_[to_lower(shape.name)].push_back(&shape);
        const auto parsed = parse_shape_name(shape.name);
        if (parsed && parsed->digit) by_piece_[{*parsed->digit, shape.piece}] = &shape;
      }
    }
  }
}

std::vector<const Shape*> Ties::shapes_named(const std::string& name) const {
  if (const auto found = by_name_.find(to_lower(name)); found != by_name_.end())
    return found->second;

  std::vector<const Shape*> shapes;
  if (const std::size_t plus = name.find('+'); plus != std::string::npos) {
    shapes = shapes_named(name.substr(0, plus));
    const auto others = shapes.empty() ? shapes : shapes_named(name.substr(plus + 1));
    if (others.empty()) return {};
    shapes.insert(shapes.end(), others.begin(), others.end());
  } else if (name.starts_with('_')) {
    return shapes_named(name.substr(1));  // An id in XML cannot begin with a numeral.
  } else if (const auto parsed = parse_shape_name(name); parsed && parsed->digit) {
    for (const Piece piece : parsed->pieces) {
      const auto found = by_piece_.find({*parsed->digit, piece});
      if (found != by_piece_.end()) shapes.push_back(found->second);
    }
    if (shapes.size() < parsed->pieces.size()) shapes.clear();
  }
  // The table has _ before a name that it would otherwise misread.
  if (const auto icon = by_name_.find("_" + to_lower(name));
      shapes.empty() && icon != by_name_.end())
    return icon->second;
  const auto is_with_first = [&](const Shape* shape) { return is_on(*shape, shapes[0]->pixel); };
  if (!std::ranges::all_of(shapes, is_with_first)) shapes.clear();
  return shapes;
}

std::optional<Pixel> Ties::marked_pixel(const Element& element) const {
  const Element* with_com = nearest_with(&element, "data-com");
  const Element* with_seg = nearest_with(&element, "data-seg");
  if (with_com == nullptr || with_seg == nullptr) {
    // A group may give one mark, and its members the other.
    if (with_com == with_seg || role_of(element.name) == Role::Group) return std::nullopt;
    document_->fail(element, "a shape needs both data-com and data-seg, or neither");
  }
  if (with_com != &element && with_seg != &element) return std::nullopt;

  const auto number = [&](const Element& marked, std::string_view mark) {
    const std::string_view text = marked.get(mark);
    const auto value =
        text.size() <= kLongestShapeName ? parse_whole<int>(trim(text)) : std::nullopt;
    if (!value)
      document_->fail(marked, fmt::format("{} must be a whole number, not {}", mark, quote(text)));
    return *value;
  };
  return Pixel{number(*with_seg, "data-seg"), number(*with_com, "data-com")};
}

const Ties::Tie* Ties::of(const Element& element, const Tie* around) {
  const auto [entry, is_new] = ties_.try_emplace(&element);
  std::optional<Tie>& tie = entry->second;
  if (is_new) tie = find(element, around != nullptr);
  return tie ? &*tie : around;
}

std::optional<Ties::Tie> Ties::find(const Element& element, bool is_in_shape) {
  const std::vector<std::string> names = names_given_to(element);
  const std::optional<Pixel> marked = marked_pixel(element);
  for (const std::string& name : names) {
    std::vector<const Shape*> shapes = shapes_named(name);
    if (shapes.empty()) continue;
    if (marked && !is_on(*shapes.front(), marked)) disputed_.add(quote(name), element.line);
    const Shape shape = *shapes.front();
    return Tie{shape, std::move(shapes)};
  }
  if (!marked) return is_in_shape || table_.empty() ? std::nullopt : find_stranger(element, names);

  if (marked->com >= kComs || !part_->has_seg(marked->seg)) {
    document_->fail(
        element,
        fmt::format("this shape is on COM{} and SEG{}, but {} has COM0 to COM{} and SEG{} to SEG{}",
                    marked->com, marked->seg, part_->name, kComs - 1, part_->first_seg,
                    part_->first_seg + part_->seg_count - 1));
  }
  return Tie{{.name = names.empty() ? "" : names.front(), .pixel = marked}};
}

// A segment that was left as it is drawn would look lit for ever.
std::optional<Ties::Tie> Ties::find_stranger(const Element& element,
                                             const std::vector<std::string>& names) {
  for (const std::string& name : names) {
    const std::string_view label = label_of(name);
    const bool is_piece = is_numeral(label.front()) && parse_shape_name(label);
    if (is_piece || (name == element.title && is_mame_name(name))) {
      dark_.add(quote(name), element.line);
      return Tie{{.name = name}};
    }
  }
  for (const std::string& name : names) {
    const auto parsed = parse_shape_name(name);
    const bool is_known =
        (parsed && parsed->pieces.front() != Piece::Icon) || find_icon(name) != nullptr;
    if (is_known || name == element.title) {
      printed_.add(quote(name), element.line);
      break;
    }
  }
  return std::nullopt;
}

void Ties::note_differences() {
  std::set<const Shape*> drawn;
  // Marks and MAME's names stand for a whole pixel, whatever else the table calls it.
  std::set<std::pair<int, int>> whole_pixels;
  for (const Tie* tie : drawn_) {
    drawn.insert(tie->stands_for.begin(), tie->stands_for.end());
    const Shape& shape = tie->shape;
    if (shape.pixel && (tie->stands_for.empty() || is_mame_name(label_of(shape.name)))) {
      whole_pixels.emplace(shape.pixel->seg, shape.pixel->com);
    }
  }
  NameList lacking;
  for (const Shape* shape : table_) {
    if (!shape->pixel || drawn.contains(shape)) continue;
    if (!whole_pixels.contains({shape->pixel->seg, shape->pixel->com}))
      lacking.add(quote(shape->name), 0);
  }

  const auto note = [&](const NameList& names, const std::string& text) {
    if (!names.empty()) document_->note(names.line(), text + ": " + names.text());
  };
  note(lacking, "in the pin table, but not in the drawing");
  note(dark_, "not in the pin table, so never lit");
  note(printed_, "not in the pin table, so always shown");
  note(disputed_, "the pin table is followed where data-com and data-seg differ from it");
}

}  // namespace segdrv::svg
