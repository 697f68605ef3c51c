// The headings of analysers and oscilloscopes. A slash stands for the end of a line.
//   Logic, Kingst, DSView  Time [s],Channel 0,Channel 1
//   sigrok-cli             ; Channels (2/8): SCL, SDA / logic,logic
//   Tektronix              Label,SCL,SDA / TIME,CH1,CH2
//                          Record Length,2500,,0.0,3.3,,Record Length,...
//   Keysight               x-axis,1,2 / second,Volt,Volt
//   Siglent                Source,CH1,CH2 / ... / Second,Value,Value
//   Rigol                  X,CH1,CH2,Start,Increment / Sequence,Volt,Volt,0,1e-6
//                          CH1V,CH2V,t0 =0, tInc = 1e-6
//   Rohde & Schwarz        in s,C1 in V,C2 in V
//                          [s],CH1[V],CH2[V]
#include "sim/sources/capture/sample_layout.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "sim/base/input_error.hpp"
#include "sim/base/numbers.hpp"
#include "sim/base/text.hpp"
#include "sim/sources/capture/table.hpp"

namespace segdrv::capture {
namespace {

using Row = std::vector<std::string>;

constexpr std::string_view kSamples = "samples";

std::string cell_of(const Row& row, std::size_t index) {
  return index < row.size() ? row[index] : "";
}

/// "ms" for "[ms]", and "seconds" for "Second".
std::optional<std::string> time_unit_in(std::string_view cell) {
  const std::string key = key_of(cell);
  if (key == "sample" || key == kSamples || key == "sequence" || key == "counter") {
    return std::string(kSamples);
  }
  if (key == "sec" || key == "secs") return "s";
  if (key.ends_with("second") && exponent_of_time_unit(key + "s")) return key + "s";
  return exponent_of_time_unit(key) ? std::optional(key) : std::nullopt;
}

/// The unit that a time column names: "ms" for "Time [ms]", and nothing for a bare "Time".
std::optional<std::string> time_unit_of(std::string_view column) {
  if (to_lower(column) == "in s" || to_lower(column) == "[s]") return "s";
  const std::string key = key_of(column);
  for (const std::string_view word : {"timestamp", "time", "xaxis"}) {
    if (key.starts_with(word)) return key == word ? "" : time_unit_in(key.substr(word.size()));
  }
  if (key.starts_with('t') && column.find_first_of("[(") != column.npos) {
    return time_unit_in(key.substr(1));
  }
  const bool is_unit = key.starts_with("sample") || key.find("second") != key.npos;
  return is_unit ? time_unit_in(key) : std::nullopt;
}

bool is_time(std::string_view column) { return time_unit_of(column).has_value(); }
bool is_level(std::string_view cell) { return parse_level(cell).has_value(); }

std::optional<double> volts_in(std::string_view unit) {
  const std::string key = key_of(unit);
  if (key == "mv") return 1e-3;
  const bool is_volts = key == "v" || key == "volt" || key == "volts" || key == "voltage";
  return is_volts ? std::optional(1.0) : std::nullopt;
}

/// Parts "CH1 (V)", "CH1V" or "C1 in V" into a name and a unit.
SampleLayout::Column column_called(std::size_t index, std::string_view name) {
  if (name.ends_with(" in V")) return {index, std::string(name.substr(0, name.rfind(" in"))), 1.0};
  std::size_t unit = name.find_last_of("[(");
  if (name.starts_with("CH") && name.size() == 4) unit = 3;
  const auto volts = unit == name.npos || unit == 0 ? std::nullopt : volts_in(name.substr(unit));
  return {index, std::string(volts ? trim(name.substr(0, unit)) : name), volts};
}

/// Whether the row below the heading gives units in place of samples.
bool has_unit_row(const Heading& heading) {
  const Row& units = heading.first_row;
  const auto time =
      std::ranges::find_if(units, [](auto& cell) { return time_unit_in(cell).has_value(); });
  // A row such as "Time [s],SCL,SDA" is itself the heading, and what is above it a title.
  const auto is_unit = [&](const std::string& cell) {
    const std::string key = key_of(cell);
    return key.empty() || key == "value" || key == "level" || key == "bit" || key == "logic" ||
           time_unit_in(cell) || volts_in(cell) || parse_real(cell);
  };
  return time != units.end() && std::ranges::all_of(units, is_unit) &&
         (std::ranges::any_of(heading.columns, is_time) ||
          heading.find({"", "x", "t", "source"}) == 0) &&
         parse_instant_with_unit(cell_of(heading.second_row, time - units.begin()));
}

/// The number in a cell such as "tInc = 1e-6".
std::optional<double> setting_in(const Row& row, std::string_view key) {
  for (const std::string_view cell : row) {
    const std::size_t equals = cell.find('=');
    if (equals != cell.npos && key_of(cell.substr(0, equals)) == key) {
      return parse_real(trim(cell.substr(equals + 1)));
    }
  }
  return std::nullopt;
}

bool has_settings_beside(const Heading& heading) {
  return heading.find({"recordlength"}) == 0 && parse_real(cell_of(heading.columns, 3)) &&
         parse_real(cell_of(heading.columns, 4));
}

bool has_bare_x(const Heading& heading) {
  return heading.find({"x"}) == 0 && key_of(heading.columns[1]).starts_with("ch");
}

class LayoutFinder {
 public:
  LayoutFinder(const Source& source, const Heading& heading)
      : source_(source), layout_{heading}, names_(heading.columns) {}

  SampleLayout find() {
    find_first_sample();
    find_times();
    find_columns();
    // Rigol's settings have columns in the heading, and none in the rows.
    if (has_settings_columns_ && !layout_.columns.empty()) {
      layout_.heading.columns.resize(layout_.columns.back().index + 1);
    }
    return std::move(layout_);
  }

 private:
  void find_first_sample() {
    Heading& heading = layout_.heading;
    const bool settings_beside = has_settings_beside(heading);
    if (has_unit_row(heading)) {
      units_ = std::exchange(heading.first_row, heading.second_row);
      heading.line_number = heading.first_row_line;
      heading.columns.resize(std::max(names_.size(), units_.size()));
    } else if (settings_beside || std::ranges::all_of(names_, is_level)) {
      // The line taken for a heading is a sample.
      heading.first_row = heading.columns;
      --heading.line_number;
      names_.assign(names_.size(), settings_beside ? "" : "logic");
      for (std::size_t time = 3; settings_beside && time + 1 < names_.size(); time += 6) {
        names_[time] = "Time [s]";
        names_[time + 1] = fmt::format("CH{} [V]", time / 6 + 1);
      }
    }
  }

  void find_times() {
    const Heading& heading = layout_.heading;
    std::string unit(kSamples);
    for (std::size_t column = 0; column < heading.columns.size(); ++column) {
      auto named = time_unit_in(cell_of(units_, column));
      if (!named) named = time_unit_of(cell_of(names_, column));
      if (!named && column == 0 && has_bare_x(heading)) named = "s";
      if (!named) continue;
      if (layout_.time_columns.empty()) unit = *named;
      layout_.time_columns.push_back(column);
    }

    layout_.period = parse_sample_period(heading.comment("samplerate").value_or(""));
    if (unit == kSamples) {
      count_samples();
    } else if (layout_.period && is_from("libsigrok 0.5")) {
      // It counts in the largest unit within a sample, and drops the period's fraction of that.
      double step = *layout_.period;
      for (layout_.exponent = -12; step >= 1000; step /= 1000) layout_.exponent += 3;
      layout_.scale = step / std::floor(step);
    } else {
      layout_.exponent = exponent_of_time_unit(unit).value_or(0);
      // The unit may be in each cell, or among an oscilloscope's settings.
      layout_.lacks_unit = unit.empty() && title("horizontalunits").empty() &&
                           parse_instant(cell_of(heading.first_row, layout_.time_columns[0]));
    }
  }

  void count_samples() {
    const auto setting = [&](std::string_view column, std::string_view key) {
      const auto index = layout_.heading.find({column});
      return index ? parse_real(cell_of(units_, *index)) : setting_in(names_, key);
    };
    if (const auto increment = setting("increment", "tinc"); increment > 0) {
      const double start = setting("start", "t0").value_or(0);
      if (std::max(std::abs(start), *increment) > to_seconds(kLongestRun)) fail(kTooLong);
      has_settings_columns_ = true;
      layout_.period = *increment * static_cast<double>(kSecond);
      layout_.start = std::llround(start * static_cast<double>(kSecond));
    }
    if (source_.sample_period) layout_.period = source_.sample_period;
    if (!layout_.period) fail(std::string("there are no times and no sample rate; ") + kPassRate);
    layout_.counts_samples = true;
    layout_.exponent = -12;
    layout_.scale = *layout_.period;
  }

  void find_columns() {
    // sigrok-cli heads each column with its unit, and lists the names in a comment.
    const auto is_logic = [](const std::string& name) { return key_of(name) == "logic"; };
    const bool named_in_comment = std::ranges::any_of(names_, is_logic);
    const Row listed = split_row(layout_.heading.comment("channels").value_or(""), ',');
    const Row labels = title("label");
    const Row sources = title("source");

    for (std::size_t index = 0; index < names_.size(); ++index) {
      if (!holds_channel(index) || (named_in_comment && !is_logic(names_[index]))) continue;
      SampleLayout::Column column = column_called(index, names_[index]);
      const std::size_t number = layout_.columns.size();
      if (named_in_comment) {
        column.name = number < listed.size() ? listed[number] : fmt::format("D{}", number);
      } else if (volts_in(column.name) || key_of(column.name) == "value") {
        column.volts = volts_in(column.name);
        column.name = index < sources.size() ? sources[index] : fmt::format("CH{}", number + 1);
      } else if (!cell_of(labels, index).empty()) {
        column.name += " " + labels[index];
      }
      if (const auto volts = volts_in(cell_of(units_, index))) column.volts = volts;
      layout_.columns.push_back(std::move(column));
    }
  }

  [[nodiscard]] bool holds_channel(std::size_t index) const {
    const std::string key = key_of(names_[index]);
    const bool is_setting = has_settings_columns_ && (key == "start" || key == "increment" ||
                                                      names_[index].find('=') != std::string::npos);
    const bool counts_rows = index == 0 && (key == "id" || key == "index");
    return !names_[index].empty() && !is_setting && !counts_rows &&
           std::ranges::count(layout_.time_columns, index) == 0;
  }

  /// The line above the heading whose first cell is `key`.
  [[nodiscard]] Row title(std::string_view key) const {
    for (const std::string& line : layout_.heading.titles) {
      Row row = split_row(line, layout_.heading.delimiter);
      if (key_of(cell_of(row, 0)) == key) return row;
    }
    return {};
  }

  [[nodiscard]] bool is_from(std::string_view program) const {
    return std::ranges::any_of(layout_.heading.comments, [&](const std::string& text) {
      return text.find(program) != text.npos;
    });
  }

  [[noreturn]] void fail(const std::string& cause) const {
    throw InputError(source_.file.name(), std::max<std::int64_t>(layout_.heading.line_number, 1),
                     cause);
  }

  const Source& source_;
  SampleLayout layout_;
  Row names_;
  Row units_;
  bool has_settings_columns_ = false;
};

}  // namespace

std::optional<bool> parse_level(std::string_view cell) {
  if (cell.size() == 1 && (cell[0] == '0' || cell[0] == '1')) return cell[0] == '1';
  const std::string word = to_lower(cell);
  if (word == "true" || word == "false") return word == "true";
  const std::optional<Decimal> number = parse_instant(cell);
  if (!number || number->fraction != 0 || (number->whole & ~1) != 0) return std::nullopt;
  return number->whole == 1;
}

bool is_sample_table(const Heading& heading) {
  const Row& names = heading.columns;
  const Row& first = heading.first_row;
  if (names.size() < 2) return false;
  // An oscilloscope's settings stand in rows that may begin with anything.
  const bool is_plain = heading.titles.empty() || !parse_real(names[1]);
  if (is_plain && heading.find({"times", "logic"})) return true;
  if (has_unit_row(heading) || has_settings_beside(heading) || setting_in(names, "tinc"))
    return true;

  // Anything less plain must be borne out by the row below.
  if (first.size() != names.size()) return false;
  const auto time = std::ranges::find_if(names, is_time);
  if (time != names.end()) return parse_instant_with_unit(first[time - names.begin()]).has_value();
  if (has_bare_x(heading)) return parse_real(first[0]).has_value();
  const bool has_sigrok_comments = heading.comment("channels") || heading.comment("samplerate");
  return (parse_real(first[0]) || parse_level(first[0])) &&
         (has_sigrok_comments || (heading.find({"scl"}) && heading.find({"sda"})));
}

SampleLayout find_layout(const Source& source, const Heading& heading) {
  return LayoutFinder(source, heading).find();
}

}  // namespace segdrv::capture
