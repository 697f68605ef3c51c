#pragma once

#include <cstdint>
#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace segdrv::capture {

/// A line near the top of a text file that may be the one that a format begins with.
struct Heading {
  std::string line;
  std::int64_t line_number = 0;
  std::vector<std::string> comments;  ///< The lines above it that begin with `;`.
  std::vector<std::string> titles;    ///< The other lines above it.

  // The same line, and the next two, read as rows of a table.
  char delimiter = ',';
  std::vector<std::string> columns;
  std::vector<std::string> first_row;
  std::int64_t first_row_line = 0;
  std::vector<std::string> second_row;

  /// The first column whose `key_of` is one of `keys`.
  [[nodiscard]] std::optional<std::size_t> find(std::initializer_list<std::string_view> keys) const;
  /// What follows the colon in the comment whose `key_of` begins with `key`.
  [[nodiscard]] std::optional<std::string_view> comment(std::string_view key) const;
};

/// A name without its case, spaces and punctuation: "Time [µs]" gives "timeus".
std::string key_of(std::string_view name);

}  // namespace segdrv::capture
