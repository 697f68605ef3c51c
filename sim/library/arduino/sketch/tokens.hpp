// Just enough of C++'s lexical rules to find a sketch's functions.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace segdrv::sketch {

/// A word, a number, a literal, `->`, `::` or one other character.
struct Token {
  std::string_view text;  ///< Within the source.
  int line = 0;
  std::size_t tab = 0;

  [[nodiscard]] bool is_word() const;
};

/// Comments are left out. Lines must end in LF.
std::vector<Token> tokens_of(std::string_view source);

/// Those tokens of a preprocessor's output that come from the files `tabs`, with their lines there.
std::vector<Token> tokens_from_tabs(std::string_view output, const std::vector<std::string>& tabs);

}  // namespace segdrv::sketch
