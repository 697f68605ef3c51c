// Small string helpers, and the escapes that keep users' text as text.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>

namespace segdrv {

std::string to_lower(std::string_view text);
std::string_view trim(std::string_view text);

/// "a, b, c"
std::string join(std::span<const std::string> items, std::string_view separator = ", ");

/// "1 line", "2 lines"
std::string count_of(std::int64_t count, std::string_view noun);

/// "7c ea c8"
std::string hex_bytes(std::span<const std::uint8_t> bytes);

/// For a terminal: control characters, and bytes that are not UTF-8, become `\x1b` and the like.
std::string printable(std::string_view text);

/// The one of `known` that `word` is a slip of the keys away from, in any case; or empty.
std::string nearest(std::string_view word, std::span<const std::string> known, int most_edits = 2);

/// For an error message: printable, in single quotes, and cut short.
std::string quote(std::string_view text);

/// For XML, SVG and HTML, in text and in attributes. Characters that XML forbids are replaced.
std::string escape_xml(std::string_view text);

}  // namespace segdrv
