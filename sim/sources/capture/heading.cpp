#include "sim/sources/capture/heading.hpp"

#include <algorithm>
#include <cctype>

#include "sim/base/text.hpp"
#include "sim/base/unicode.hpp"

namespace segdrv::capture {

std::optional<std::size_t> Heading::find(std::initializer_list<std::string_view> keys) const {
  for (std::size_t column = 0; column < columns.size(); ++column) {
    if (std::find(keys.begin(), keys.end(), key_of(columns[column])) != keys.end()) return column;
  }
  return std::nullopt;
}

std::optional<std::string_view> Heading::comment(std::string_view key) const {
  for (const std::string_view text : comments) {
    const std::size_t colon = text.find(':');
    if (colon != std::string_view::npos && key_of(text.substr(0, colon)).starts_with(key)) {
      return trim(text.substr(colon + 1));
    }
  }
  return std::nullopt;
}

std::string key_of(std::string_view name) {
  std::string key;
  while (!name.empty()) {
    const auto [code, length, valid] = first_character(name);
    name.remove_prefix(length);
    if (code == U'µ' || code == U'μ') {
      key += 'u';
    } else if (code < 0x80 ? std::isalnum(static_cast<int>(code)) != 0 : code != U'\u00a0') {
      append_utf8(key, code);
    }
  }
  return to_lower(key);
}

}  // namespace segdrv::capture
