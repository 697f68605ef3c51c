#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace segdrv {

inline constexpr char32_t kReplacementCharacter = 0xfffd;

struct Utf8Character {
  char32_t code;
  std::size_t length;  ///< In bytes; 1 if not valid.
  bool valid;
};

/// The first character of `text`, which must not be empty.
Utf8Character first_character(std::string_view text);

void append_utf8(std::string& text, char32_t code);

bool is_ascii(std::string_view text);

/// `text` itself if it is valid UTF-8, and otherwise its reading as Windows-1252.
std::string to_utf8(std::string_view text);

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

/// Terminal columns, in any locale: two for a wide character, and none for a combining one.
int text_width(std::string_view text);

}  // namespace segdrv
