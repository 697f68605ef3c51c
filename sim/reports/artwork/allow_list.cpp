#include "sim/reports/artwork/allow_list.hpp"

#include <algorithm>
#include <set>
#include <string>

#include "sim/base/text.hpp"

namespace segdrv::svg {
namespace {

using Words = std::set<std::string_view>;

// clang-format off
const Words kGroups{"a", "g", "svg", "switch", "use"};
const Words kFigures{"circle", "ellipse", "image", "line", "path", "polygon", "polyline", "rect",
    "text"};
const Words kTextParts{"textPath", "tspan"};
const Words kDefinitions{"clipPath", "filter", "linearGradient", "mask", "pattern",
    "radialGradient"};
const Words kSettings{"stop", "feBlend", "feColorMatrix", "feComponentTransfer", "feComposite",
    "feDropShadow", "feFlood", "feFuncA", "feFuncB", "feFuncG", "feFuncR", "feGaussianBlur",
    "feMerge", "feMergeNode", "feMorphology", "feOffset"};
const Words kUnseen{"defs", "desc", "metadata", "style", "symbol", "title", "view"};
const Words kProperties{"baseline-shift", "clip-path", "clip-rule", "color",
    "color-interpolation-filters", "display", "dominant-baseline", "fill", "fill-opacity",
    "fill-rule", "filter", "flood-color", "flood-opacity", "font-family", "font-size",
    "font-stretch", "font-style", "font-variant", "font-weight", "letter-spacing", "mask",
    "opacity", "overflow", "paint-order", "shape-rendering", "stop-color", "stop-opacity", "stroke",
    "stroke-dasharray", "stroke-dashoffset", "stroke-linecap", "stroke-linejoin",
    "stroke-miterlimit", "stroke-opacity", "stroke-width", "text-anchor", "text-decoration",
    "transform-origin", "vector-effect", "visibility", "word-spacing", "writing-mode"};
const Words kCssOnly{"font", "isolation", "mask-type", "mix-blend-mode", "transform",
    "transform-box", "white-space"};
const Words kPlainAttributes{"amplitude", "clipPathUnits", "cx", "cy", "d", "dx", "dy", "exponent",
    "filterUnits", "fr", "fx", "fy", "gradientTransform", "gradientUnits", "height", "in", "in2",
    "intercept", "k1", "k2", "k3", "k4", "lengthAdjust", "maskContentUnits", "maskUnits", "mode",
    "offset", "operator", "pathLength", "patternContentUnits", "patternTransform", "patternUnits",
    "points", "preserveAspectRatio", "primitiveUnits", "r", "radius", "result", "rotate", "rx",
    "ry", "slope", "spreadMethod", "startOffset", "stdDeviation", "tableValues", "textLength",
    "transform", "type", "values", "viewBox", "width", "x", "x1", "x2", "xml:space", "y", "y1",
    "y2"};
const Words kFunctions{"hsl", "hsla", "matrix", "rgb", "rgba", "rotate", "scale", "scalex",
    "scaley", "skewx", "skewy", "translate", "translatex", "translatey"};
// clang-format on

bool is_letter_or_digit(char character) {
  return (character >= 'a' && character <= 'z') || (character >= 'A' && character <= 'Z') ||
         (character >= '0' && character <= '9');
}

bool is_among(char character, std::string_view others) {
  return others.find(character) != std::string_view::npos;
}

}  // namespace

Role role_of(std::string_view element) {
  if (kGroups.contains(element)) return Role::Group;
  if (kFigures.contains(element)) return Role::Figure;
  if (kTextParts.contains(element)) return Role::TextPart;
  if (kDefinitions.contains(element)) return Role::Definition;
  if (kSettings.contains(element)) return Role::Setting;
  return element.empty() || kUnseen.contains(element) ? Role::Unseen : Role::Forbidden;
}

bool is_property(std::string_view name) { return kProperties.contains(name) || is_css_only(name); }

bool is_css_only(std::string_view name) { return kCssOnly.contains(name); }

bool is_plain_attribute(std::string_view name) { return kPlainAttributes.contains(name); }

bool is_plain_value(std::string_view value) {
  std::size_t word = 0;  // Where the last one began.
  for (std::size_t at = 0; at < value.size(); ++at) {
    const char character = value[at];
    const bool is_ascii = static_cast<unsigned char>(character) < 0x80;
    if (is_letter_or_digit(character) || !is_ascii || is_among(character, "-_ \t\n\r")) continue;
    if (character == '(') {
      if (!kFunctions.contains(to_lower(trim(value.substr(word, at - word))))) return false;
    } else if (!is_among(character, "#%+,./)'\"")) {
      return false;
    }
    word = at + 1;
  }
  return true;
}

bool is_embedded_picture(std::string_view link) {
  // Each ends with its format's signature.
  for (const std::string_view start :
       {"data:image/png;base64,iVBORw0KGg", "data:image/jpeg;base64,/9j/",
        "data:image/jpg;base64,/9j/"}) {
    if (!link.starts_with(start)) continue;
    return std::ranges::all_of(link.substr(start.size()), [](char character) {
      return is_letter_or_digit(character) || is_among(character, "+/= \t\n\r");
    });
  }
  return false;
}

std::optional<Url> parse_url(std::string_view value) {
  constexpr std::string_view kStart = "url(";
  value = trim(value);
  const std::size_t end = value.find(')');
  if (to_lower(value.substr(0, kStart.size())) != kStart || end == std::string_view::npos)
    return std::nullopt;
  std::string_view link = trim(value.substr(kStart.size(), end - kStart.size()));
  if (link.size() >= 2 && is_among(link.front(), "'\"")) link = link.substr(1, link.size() - 2);
  return Url{link, trim(value.substr(end + 1))};
}

}  // namespace segdrv::svg
