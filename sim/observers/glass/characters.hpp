#pragma once

#include <string_view>
#include <vector>

#include "sim/base/unicode.hpp"

namespace segdrv {

/// UTF-8 text, cut into its characters.
inline std::vector<std::string_view> split_characters(std::string_view text) {
  std::vector<std::string_view> characters;
  while (!text.empty()) {
    const std::size_t length = first_character(text).length;
    characters.push_back(text.substr(0, length));
    text.remove_prefix(length);
  }
  return characters;
}

/// Terminal columns. From U+3000 on, characters are taken for wide, as most of them are.
inline int text_width(std::string_view text) {
  int width = 0;
  for (const auto character : split_characters(text)) {
    width += first_character(character).code >= 0x3000 ? 2 : 1;
  }
  return width;
}

}  // namespace segdrv
