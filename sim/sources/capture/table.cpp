#include "sim/sources/capture/table.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "sim/base/numbers.hpp"
#include "sim/base/text.hpp"

namespace segdrv::capture {
namespace {

constexpr std::string_view kDelimiters = ",;\t|";
constexpr std::string_view kFiller = ",;\t|\" ";
constexpr std::size_t kMostCells = 10'000;

/// `trim`, and the no-break spaces that text copied from a web page has.
std::string_view trim_cell(std::string_view cell) {
  const auto is_plain = [](char character) { return character > ' ' && character <= '~'; };
  if (!cell.empty() && is_plain(cell.front()) && is_plain(cell.back())) return cell;

  constexpr std::string_view kNoBreakSpace = "\u00a0";
  while (cell.starts_with(kNoBreakSpace)) cell.remove_prefix(kNoBreakSpace.size());
  while (cell.ends_with(kNoBreakSpace)) cell.remove_suffix(kNoBreakSpace.size());
  return trim(cell);
}

void split_cells(std::string_view line, char delimiter, std::vector<std::string_view>& cells) {
  cells.clear();
  for (std::size_t start = 0; start <= line.size() && cells.size() < kMostCells;) {
    while (start < line.size() && line[start] == ' ') ++start;
    const bool opens_quote = start < line.size() && line[start] == '"';
    std::size_t end = start;
    for (bool quoted = false; end < line.size() && (quoted || line[end] != delimiter); ++end) {
      quoted ^= opens_quote && line[end] == '"';
    }
    std::string_view cell = trim_cell(line.substr(start, end - start));
    if (opens_quote && cell.size() >= 2 && cell.back() == '"') {
      cell = trim_cell(cell.substr(1, cell.size() - 2));
    }
    cells.push_back(cell);
    start = end + 1;
  }
}

}  // namespace

bool is_empty_or_comment(std::string_view line) {
  const std::size_t first = line.find_first_not_of(kFiller);
  return first == std::string_view::npos || line[first] == '#' || !comment_text(line).empty();
}

std::string comment_text(std::string_view line) {
  line = trim(line);
  if (line.starts_with('"')) line.remove_prefix(1);
  // Without its space, the semicolon ends an empty cell, unless it opens a line of its own.
  const bool is_cell = line.starts_with(';') && !line.starts_with("; ") &&
                       line.find_first_of(";:", 1) != line.find(':');
  const std::size_t first = line.find_first_not_of(kFiller);
  if (!line.starts_with(';') || is_cell || first == std::string_view::npos) return {};

  std::string text(line.substr(first, line.find_last_not_of(kFiller) + 1 - first));
  std::erase(text, '"');
  std::replace_if(
      text.begin(), text.end(), [](char c) { return kDelimiters.find(c) != kDelimiters.npos; },
      ',');
  return text;
}

char delimiter_of(std::string_view heading) {
  const auto count = [&](char delimiter) {
    return std::count(heading.begin(), heading.end(), delimiter);
  };
  return *std::max_element(kDelimiters.begin(), kDelimiters.end(),
                           [&](char one, char other) { return count(one) < count(other); });
}

std::vector<std::string> split_row(std::string_view line, char delimiter) {
  std::vector<std::string_view> cells;
  split_cells(line, delimiter, cells);
  while (!cells.empty() && cells.back().empty()) cells.pop_back();
  return {cells.begin(), cells.end()};
}

Table::Table(const Source& source, const Heading& heading)
    : on_progress_(source.on_progress),
      lines_(source.file),
      delimiter_(heading.delimiter),
      columns_(heading.columns.size()) {
  for (std::int64_t line = 0; line < heading.line_number; ++line) lines_.next();
}

bool Table::next() {
  while (const auto line = lines_.next()) {
    if (lines_.line_number() % 4096 == 0) on_progress_(lines_.fraction_read());
    split_cells(*line, delimiter_, cells_);
    const char first = line->empty() ? ' ' : line->front();
    // A spreadsheet's #VALUE! is a damaged cell, not a comment.
    const bool is_damaged = first == '#' && !line->starts_with("# ") && cells_.size() >= columns_;
    if ((first >= '0' && first <= '9') || is_damaged || !is_empty_or_comment(*line)) return true;
  }
  return false;
}

void Table::check_width() const {
  if (cells_.size() < columns_ && lines_.lacks_ending()) {
    lines_.fail("the file is cut short in the middle of this row");
  }
  for (std::size_t column = columns_; column < cells_.size(); ++column) {
    if (cells_[column].empty()) continue;
    lines_.fail(
        fmt::format("this row has {} cells, but the heading has {}", cells_.size(), columns_));
  }
}

Time RowClock::read(std::string_view text, const LineReader& lines) {
  constexpr std::int64_t kSecondsInLongestRun = kLongestRun / kSecond;
  const std::optional<Decimal> instant = parse_instant_with_unit(text, exponent_);
  if (!instant) lines.fail("expected a time, found " + quote(text));

  const bool is_first = !origin_;
  if (is_first) origin_ = std::abs(instant->whole) > kSecondsInLongestRun ? instant->whole : 0;
  const std::int64_t seconds =
      std::clamp(instant->whole - *origin_, -3 * kSecondsInLongestRun, 3 * kSecondsInLongestRun);
  const Time time = seconds * kSecond + instant->fraction;
  if (is_first) first_ = last_ = time;

  if (time < last_) lines.fail("time goes backwards, to " + quote(text));
  if (time - first_ > kLongestRun || instant->whole >= kCountless) lines.fail(kTooLong);
  last_ = time;
  return time;
}

}  // namespace segdrv::capture
