// All of SVG that may reach a report.
#pragma once

#include <optional>
#include <string_view>

namespace segdrv::svg {

enum class Role {
  Group,       ///< Draws its children.
  Figure,      ///< Draws itself, and can be lit.
  TextPart,    ///< Stands in a text.
  Definition,  ///< Is written if something links to it.
  Setting,     ///< Stands in a definition: a gradient's stop, a filter's step.
  Unseen,      ///< Draws nothing where it stands.
  Forbidden
};
Role role_of(std::string_view element);

/// Whether CSS may set it. Each is also an attribute, unless `is_css_only`.
bool is_property(std::string_view name);
bool is_css_only(std::string_view name);
/// Of geometry and the like. `id`, `class`, `style` and `href` are not among them.
bool is_plain_attribute(std::string_view name);

/// Whether it holds only words, numbers, colours and transforms, and so can fetch nothing.
bool is_plain_value(std::string_view value);
/// Whether it is a `data:` address of a PNG or JPEG picture.
bool is_embedded_picture(std::string_view link);

struct Url {
  std::string_view link;
  std::string_view fallback;
};
/// From "url(#a) red".
std::optional<Url> parse_url(std::string_view value);

}  // namespace segdrv::svg
