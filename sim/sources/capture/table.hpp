// Comma-separated tables, as analysers write them and spreadsheets save them again.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "sim/base/line_reader.hpp"
#include "sim/sources/capture/heading.hpp"
#include "sim/sources/capture/recording.hpp"

namespace segdrv::capture {

/// Also true of a row of empty cells.
bool is_empty_or_comment(std::string_view line);

/// A comment of sigrok or DSView, less what a spreadsheet did to it. Empty for any other line.
std::string comment_text(std::string_view line);

char delimiter_of(std::string_view heading);

/// Without the empty cells at its end.
std::vector<std::string> split_row(std::string_view line, char delimiter);

/// Streams the rows below a heading.
class Table {
 public:
  Table(const Source& source, const Heading& heading);

  /// Moves to the next row that holds anything.
  bool next();

  /// Unquoted and trimmed. Empty if the row or the table lacks the column.
  [[nodiscard]] std::string_view cell(std::optional<std::size_t> column) const {
    return column && *column < cells_.size() ? cells_[*column] : std::string_view();
  }
  /// Throws `InputError` if the row is cut short, or has more cells than there are columns.
  void check_width() const;

  [[nodiscard]] const LineReader& lines() const { return lines_; }

 private:
  const OnProgress& on_progress_;
  LineReader lines_;
  char delimiter_;
  std::size_t columns_;
  std::vector<std::string_view> cells_;
};

/// Reads the time of each row of a table.
class RowClock {
 public:
  explicit RowClock(int exponent = 0) : exponent_(exponent) {}

  /// Counts from the file's zero, or from its first row if that is far from zero.
  /// Throws `InputError` for what is no time, goes backwards or is too late.
  Time read(std::string_view text, const LineReader& lines);

 private:
  int exponent_;
  std::optional<std::int64_t> origin_;
  Time first_ = 0;
  Time last_ = 0;
};

}  // namespace segdrv::capture
