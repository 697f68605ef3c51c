#include "sim/library/arduino/sketch/tokens.hpp"

#include <algorithm>
#include <cctype>

#include "sim/base/numbers.hpp"

namespace segdrv::sketch {
namespace {

bool is_digit(char c) { return c >= '0' && c <= '9'; }

bool is_in_word(char c) {
  const auto code = static_cast<unsigned char>(c);
  return code >= 0x80 || std::isalnum(code) != 0 || c == '_' || c == '$';
}

std::size_t length_through(std::string_view text, std::string_view ending, std::size_t from) {
  const std::size_t found = text.find(ending, from);
  return found == text.npos ? text.size() : found + ending.size();
}

// A line's end closes it as well, for the sake of an apostrophe under `#if 0`.
std::size_t escaped_length(std::string_view text, char closer) {
  std::size_t length = 1;
  while (length < text.size() && text[length] != closer && text[length] != '\n') {
    length +=
        text[length] == '\\' && (closer != '\n' || text.substr(length + 1, 1) == "\n") ? 2 : 1;
  }
  return std::min(length + 1, text.size());
}

// Of a comment or a space at the front of `text`; 0 if there is none.
std::size_t blank_length(std::string_view text) {
  if (text.starts_with("//")) return escaped_length(text, '\n');
  if (text.starts_with("/*")) return length_through(text, "*/", 2);
  return std::isspace(static_cast<unsigned char>(text[0])) != 0 ? 1 : 0;
}

std::size_t token_length(std::string_view text) {
  if (text[0] == '"' || text[0] == '\'') return escaped_length(text, text[0]);
  if (text.starts_with("->") || text.starts_with("::")) return 2;
  if (!is_in_word(text[0])) return 1;

  const auto goes_on = [&](char c) { return is_in_word(c) || (c == '\'' && is_digit(text[0])); };
  const auto length =
      static_cast<std::size_t>(std::ranges::find_if_not(text, goes_on) - text.begin());
  for (const std::string_view raw : {"R\"", "LR\"", "uR\"", "UR\"", "u8R\""}) {
    if (!text.starts_with(raw)) continue;
    const std::size_t body = length_through(text, "(", raw.size());
    const std::string delimiter(text.substr(raw.size(), body - raw.size() - 1));
    return length_through(text, ')' + delimiter + '"', body);
  }
  return length;
}

// Clang writes a byte beyond ASCII in octal.
std::string file_named_by(std::string_view literal) {
  std::string name;
  for (std::size_t at = 1; at + 1 < literal.size(); ++at) {
    const bool is_escape = literal[at] == '\\';
    if (is_escape) ++at;
    const auto code = is_escape ? parse_whole<int>(literal.substr(at, 3), 8) : std::nullopt;
    name += code ? static_cast<char>(*code) : literal[at];
    if (code) at += 2;
  }
  return name;
}

}  // namespace

bool Token::is_word() const { return is_in_word(text.back()) && !is_digit(text.front()); }

std::vector<Token> tokens_of(std::string_view source) {
  std::vector<Token> tokens;
  for (int line = 1; !source.empty();) {
    const std::size_t blank = blank_length(source);
    const std::string_view text = source.substr(0, blank > 0 ? blank : token_length(source));
    if (blank == 0) tokens.push_back({text, line});
    line += static_cast<int>(std::ranges::count(text, '\n'));
    source.remove_prefix(text.size());
  }
  return tokens;
}

std::vector<Token> tokens_from_tabs(std::string_view output, const std::vector<std::string>& tabs) {
  const std::vector<Token> all = tokens_of(output);
  std::vector<Token> kept;
  std::size_t tab = tabs.size();
  int shift = 0;
  int directive_line = 0;
  for (std::size_t at = 0; at < all.size(); ++at) {
    const Token& token = all[at];
    if (token.text == "#") {
      // Either a pragma, or `# 12 "file"`, which says where the next line is from.
      directive_line = token.line;
      const auto number = at + 2 < all.size() ? parse_whole<int>(all[at + 1].text) : std::nullopt;
      if (!number) continue;
      shift = *number - token.line - 1;
      tab = std::ranges::find(tabs, file_named_by(all[at + 2].text)) - tabs.begin();
    } else if (token.line != directive_line && tab < tabs.size()) {
      kept.push_back({token.text, token.line + shift, tab});
    }
  }
  return kept;
}

}  // namespace segdrv::sketch
