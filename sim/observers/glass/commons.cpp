#include "sim/observers/glass/commons.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>
#include <set>

#include "sim/base/numbers.hpp"
#include "sim/base/text.hpp"
#include "sim/observers/glass/pin_table.hpp"

namespace segdrv {
namespace {

/// From the surest to the least sure: BP1 may be an icon, and C1 a piece of digit 1.
enum class PinStyle { Com, Backplane, Letter };

struct CommonName {
  PinStyle spelling = PinStyle::Com;
  std::optional<int> number;

  bool operator==(const CommonName&) const = default;
};

std::optional<CommonName> parse_common_name(std::string_view entry) {
  constexpr std::pair<std::string_view, PinStyle> kStems[] = {
      {"com", PinStyle::Com},      {"common", PinStyle::Com},          {"comm", PinStyle::Com},
      {"bp", PinStyle::Backplane}, {"backplane", PinStyle::Backplane}, {"cm", PinStyle::Backplane},
      {"c", PinStyle::Letter}};
  if (entry.starts_with('_')) return std::nullopt;
  const std::string word = without_punctuation(to_lower(entry));
  for (const auto& [stem, spelling] : kStems) {
    if (!word.starts_with(stem)) continue;
    const std::string rest = word.substr(stem.size());
    if (const auto number = parse_whole<int>(rest)) return CommonName{spelling, number};
    if (rest.empty() && spelling != PinStyle::Letter) return CommonName{spelling};
    if (stem == "com" && rest.size() == 1 && rest >= "a" && rest <= "d") {
      return CommonName{spelling, rest[0] - 'a'};
    }
  }
  return std::nullopt;
}

/// A row that holds the name of one common, and no shape.
struct CommonRow {
  int pin = 0;
  CommonName name;
  std::optional<int> column;  ///< Nothing where the name stands alone, or fills the row.
  const GlassFile::Words* entries = nullptr;
};

std::optional<CommonRow> as_common_row(int pin, const GlassFile::Words& entries) {
  std::optional<CommonRow> row;
  for (int column = 0; column < std::ssize(entries.value); ++column) {
    const std::string& entry = entries.value[column];
    if (means_nothing(entry) || could_be_filler(entry)) continue;
    const auto name = parse_common_name(entry);
    if (!name || (row && row->name != *name)) return std::nullopt;
    const bool shows_column = !row && entries.value.size() > 1;
    row = CommonRow{pin, *name, shows_column ? std::optional(column) : std::nullopt, &entries};
  }
  return row;
}

bool lists(const std::optional<GlassFile::Pins>& pins, int pin) {
  return pins && std::ranges::count(pins->value, pin) > 0;
}

/// Whether the table has a digit that lacks only this row to have its piece c.
bool completes_digit(const CommonRow& row, const std::vector<TableName>& names) {
  bool has_digit = false;
  for (const TableName& name : names) {
    if (name.pin == row.pin || name.shape.digit != row.name.number) continue;
    if (std::ranges::count(name.shape.pieces, Piece::C) > 0) return false;
    has_digit = has_digit || name.shape.pieces.front() < Piece::Point;
  }
  return has_digit;
}

/// Whether these rows give each column one common.
bool is_whole_set(const std::vector<CommonRow>& rows, std::size_t columns) {
  std::set<std::pair<std::optional<int>, std::optional<int>>> commons;
  std::set<std::optional<int>> places;
  for (const CommonRow& row : rows) {
    commons.emplace(row.name.number, row.column);
    places.insert(row.column ? row.column : row.name.number);
  }
  return commons.size() == columns && places.size() == columns;
}

std::vector<CommonRow> find_common_rows(const GlassFile& file, std::size_t columns) {
  const std::vector<TableName> names = names_in_table(file);
  std::vector<CommonRow> sure;
  std::map<PinStyle, std::vector<CommonRow>> doubtful;
  for (const auto& [pin, entries] : file.pins) {
    const auto row = as_common_row(pin, entries);
    if (!row) continue;
    const auto [spelling, number] = row->name;
    if (lists(file.commons, pin) || (spelling == PinStyle::Com && number)) {
      sure.push_back(*row);
    } else if (!file.commons && !lists(file.seg, pin) &&
               (spelling != PinStyle::Letter || !completes_digit(*row, names))) {
      doubtful[spelling].push_back(*row);
    }
  }
  if (!sure.empty()) return sure;
  for (const auto& [spelling, rows] : doubtful) {
    if (is_whole_set(rows, columns)) return rows;
  }
  return {};
}

std::size_t count_columns(const GlassFile& file) {
  if (file.commons) return file.commons->value.size();
  std::size_t longest = 1;
  for (const auto& [pin, entries] : file.pins) {
    const std::vector<std::string>& row = entries.value;
    // One entry may stand for a whole row, if it is a common or nothing.
    const bool is_short_nothing = row.size() == 1 && means_nothing(row[0]);
    if (!is_short_nothing && !as_common_row(pin, entries)) return row.size();
    longest = std::max(longest, row.size());
  }
  return longest;
}

void check_length(int pin, const GlassFile::Words& entries, std::size_t columns) {
  const std::size_t count = entries.value.size();
  const std::string has =
      fmt::format("pin {} has {} {}", pin, count, count == 1 ? "entry" : "entries");
  if (count > kComs) {
    entries.fail(fmt::format("{}, but the parts drive at most {} commons", has, kComs));
  }
  if (count != columns) {
    entries.fail(fmt::format("{} for {}; write - where there is no shape", has,
                             count_of(static_cast<std::int64_t>(columns), "common")));
  }
}

/// Enters `rows` in `commons`, which holds what the `commons` key says.
void place_rows(const std::vector<CommonRow>& rows, Commons& commons) {
  const auto columns = static_cast<int>(commons.columns.size());
  const bool from_zero =
      std::ranges::any_of(rows, [](const CommonRow& row) { return row.name.number == 0; });
  std::map<int, int> column_of_number;
  std::map<int, int> number_of_column;
  for (const CommonRow& row : rows) {
    const auto listed = commons.column_of_pin.find(row.pin);
    const bool is_listed = listed != commons.column_of_pin.end();
    const int counted = row.name.number.value_or(1) - (from_zero ? 0 : 1);
    const int column = row.column.value_or(is_listed ? listed->second : counted);
    if (column >= columns) {
      row.entries->fail(fmt::format("pin {} would be common {} of a table with {}", row.pin,
                                    std::int64_t{column} + 1, count_of(columns, "column")));
    }
    if (is_listed && listed->second != column) {
      row.entries->fail(
          fmt::format("pin {} is the common of column {} here, but of column {} in 'commons'",
                      row.pin, column + 1, listed->second + 1));
    }
    commons.column_of_pin[row.pin] = column;
    if (!row.name.number) continue;
    const int number = *row.name.number;
    if (column_of_number.emplace(number, column).first->second != column) {
      row.entries->fail(fmt::format("common {} stands in two columns", number));
    }
    if (const int other = number_of_column.emplace(column, number).first->second; other != number) {
      row.entries->fail(
          fmt::format("commons {} and {} both stand in column {}", other, number, column + 1));
    }
  }

  // Some makers print the columns from COM4 down to COM1.
  if (std::ssize(number_of_column) == columns) {
    std::ranges::sort(commons.columns, {}, [&](int column) { return number_of_column.at(column); });
    return;
  }
  for (const CommonRow& row : rows) {
    const int column = commons.column_of_pin.at(row.pin);
    if (const int number = row.name.number.value_or(column);
        number < column || number > column + 1) {
      row.entries->fail(
          fmt::format("common {} stands in column {}, so the other commons need their rows too",
                      number, column + 1));
    }
  }
}

}  // namespace

bool could_name_common(std::string_view entry) { return parse_common_name(entry).has_value(); }

Commons take_commons(GlassFile& file) {
  const std::size_t columns = count_columns(file);
  const GlassFile::Words first_row = file.pins.begin()->second;
  for (const auto& [pin, entries] : file.pins) {
    if (entries.value.size() != 1) check_length(pin, entries, columns);
  }

  Commons commons{.columns = std::vector<int>(columns)};
  std::iota(commons.columns.begin(), commons.columns.end(), 0);
  if (file.commons) {
    for (const int column : commons.columns) {
      commons.column_of_pin[file.commons->value[column]] = column;
    }
  }
  const std::vector<CommonRow> rows = find_common_rows(file, columns);
  place_rows(rows, commons);
  for (const CommonRow& row : rows) file.pins.erase(row.pin);

  for (const auto& [pin, entries] : file.pins) {
    if (lists(file.commons, pin)) {
      entries.fail(fmt::format("pin {} is one of the commons, so it can have no shapes", pin));
    }
    if (entries.value.size() != 1 || !means_nothing(entries.value[0])) {
      check_length(pin, entries, columns);
    }
  }
  if (names_in_table(file).empty()) first_row.fail("the pin table has no digit and no icon");
  return commons;
}

}  // namespace segdrv
