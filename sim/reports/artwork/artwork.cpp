#include "sim/reports/artwork/artwork.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "sim/base/numbers.hpp"
#include "sim/base/text.hpp"
#include "sim/observers/glass/drawing.hpp"
#include "sim/observers/glass/frame.hpp"
#include "sim/reports/artwork/document.hpp"
#include "sim/reports/artwork/rewrite.hpp"
#include "sim/reports/artwork/styles.hpp"
#include "sim/reports/artwork/ties.hpp"

namespace segdrv {
namespace {

struct View {
  double x = 0;
  double y = 0;
  double width = 0;
  double height = 0;
};

/// 0 for a length that depends on the page, such as 100%.
double length_in_pixels(std::string_view text) {
  const std::map<std::string, double> units{{"", 1},          {"px", 1},  {"pt", 96.0 / 72},
                                            {"pc", 16},       {"in", 96}, {"cm", 96 / 2.54},
                                            {"mm", 96 / 25.4}};
  text = trim(text);
  const double number = take_number(text).value_or(0);
  const auto unit = units.find(to_lower(text));
  return unit == units.end() ? 0 : number * unit->second;
}

std::optional<View> parse_view(std::string_view text) {
  View view;
  for (double* field : {&view.x, &view.y, &view.width, &view.height}) {
    text.remove_prefix(std::min(text.find_first_not_of(" \t\n,+"), text.size()));
    const bool negative = text.starts_with('-');
    if (negative) text.remove_prefix(1);
    const auto number = take_number(text);
    if (!number) return std::nullopt;
    *field = negative ? -*number : *number;
  }
  return view.width > 0 && view.height > 0 ? std::optional(view) : std::nullopt;
}

std::string frame_of(svg::Document& document) {
  constexpr double kLargestSide = 4000;
  const svg::Element& root = document.root();
  View view{.width = length_in_pixels(root.get("width")),
            .height = length_in_pixels(root.get("height"))};
  double width = view.width;
  if (root.has("viewBox")) {
    const auto given = parse_view(root.get("viewBox"));
    if (!given) document.fail(root, "'viewBox' must be four numbers, the last two above 0");
    view = *given;
  } else if (view.width == 0 || view.height == 0) {
    view = {.width = 300, .height = 150};
    document.note(root.line, "the drawing has no viewBox and no size, so 300 by 150 is shown");
  }
  const double shape = std::clamp(view.height / view.width, 1 / kLargestSide, kLargestSide);
  width = std::min({width > 0 ? width : view.width, kLargestSide, kLargestSide / shape});
  return fmt::format(R"(width="{:g}" height="{:g}" viewBox="{} {} {} {}")", width, width * shape,
                     view.x, view.y, view.width, view.height);
}

InputFile open_artwork(const Located<std::string>& path) {
  try {
    // With a folder in front, a file named - is not taken for standard input.
    return InputFile::open(path.value == "-" ? "./-" : path.value);
  } catch (const InputError& error) {
    path.fail(error.what());
  }
}

}  // namespace

Pixels Artwork::pixels() const {
  Pixels pixels{};
  for (const auto& [svg, shape] : fragments) {
    if (shape && shape->pixel) pixels[shape->pixel->seg] |= com_bit(shape->pixel->com);
  }
  return pixels;
}

std::string Artwork::draw(const Glass& glass, const Measurement& measurement) const {
  const std::string text = glass.has_digits() ? ": " + glass.text(measurement.lit) : "";
  std::string document = fmt::format(
      R"(<svg xmlns="http://www.w3.org/2000/svg" class="artwork" role="img" color="#000" {}>)"
      "\n<title>{}</title>\n",
      frame, escape_xml(glass.name() + text));
  for (const auto& [svg, shape] : fragments) {
    document += shape ? shaded(*shape, svg, measurement) : svg;
  }
  return document + "</svg>\n";
}

Artwork read_artwork(const InputFile& file, const Glass& glass, const PartSpec& part) {
  svg::Document document(file);
  svg::apply_styles(document);
  svg::Ties ties(document, glass, part);
  Artwork artwork{.frame = frame_of(document), .fragments = svg::rewrite(document, ties)};
  if (glass.rows().empty() && artwork.pixels() == Pixels{}) {
    document.fail(document.root(),
                  "no shape has data-com and data-seg, and the glass file has no [pins] table to "
                  "name shapes");
  }
  ties.note_differences();
  artwork.notes = document.notes();
  return artwork;
}

Artwork load_artwork(const Glass& glass, const PartSpec& part) {
  return read_artwork(open_artwork(glass.artwork().value_or(Located<std::string>{})), glass, part);
}

}  // namespace segdrv
