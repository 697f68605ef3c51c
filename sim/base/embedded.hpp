// Files that `segdrv_embed` builds into the program, and the fields in them.
#pragma once

#include <functional>
#include <map>
#include <string>
#include <string_view>

namespace segdrv {

struct EmbeddedFile {
  std::string_view name;
  std::string_view text;
};

/// Cuts `text` at each `{{name}}`, and hands over the pieces and the names in order.
inline void for_each_field(std::string_view text,
                           const std::function<void(std::string_view)>& on_text,
                           const std::function<void(std::string_view)>& on_field) {
  for (std::size_t open = 0; (open = text.find("{{")) != std::string_view::npos;) {
    const std::size_t close = text.find("}}", open);
    on_text(text.substr(0, open));
    on_field(text.substr(open + 2, close - open - 2));
    text.remove_prefix(close + 2);
  }
  on_text(text);
}

using Fields = std::map<std::string, std::string>;

/// The values go in as they are, and are not searched for fields themselves.
inline std::string fill_fields(std::string_view text, const Fields& fields) {
  std::string filled;
  for_each_field(
      text, [&](std::string_view piece) { filled += piece; },
      [&](std::string_view name) { filled += fields.at(std::string(name)); });
  return filled;
}

}  // namespace segdrv
