// A table of levels: the digital exports of Logic 1 and 2, Kingst, DSView and sigrok-cli.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "sim/base/input_error.hpp"
#include "sim/base/numbers.hpp"
#include "sim/base/text.hpp"
#include "sim/sources/capture/formats.hpp"
#include "sim/sources/capture/table.hpp"

namespace segdrv::capture {
namespace {

std::optional<bool> parse_level(std::string_view cell) {
  if (cell.size() == 1 && (cell[0] == '0' || cell[0] == '1')) return cell[0] == '1';
  const std::string word = to_lower(cell);
  if (word == "true" || word == "false") return word == "true";
  const std::optional<Decimal> number = parse_instant(cell);  // A spreadsheet's "1.00".
  if (!number || number->fraction != 0 || (number->whole & ~1) != 0) return std::nullopt;
  return number->whole == 1;
}

/// The unit that a time column names: "ms" for "Time [ms]", and nothing for a bare "Time".
std::optional<std::string> time_unit_of(std::string_view column) {
  std::string key = key_of(column);
  const bool says_time = key.starts_with("time");
  if (says_time) key.erase(0, key.starts_with("timestamp") ? 9 : 4);
  if (key == "sample" || key == "samples") return "samples";
  if (says_time ? key.empty() || exponent_of_time_unit(key)
                : key.ends_with("seconds") && exponent_of_time_unit(key)) {
    return key;
  }
  return std::nullopt;
}

bool is_time_column(std::string_view column) { return time_unit_of(column).has_value(); }

bool has_sigrok_comments(const Heading& heading) {
  return heading.comment("channels") || heading.comment("samplerate");
}

bool recognizes_digital_csv(const Heading& heading) {
  if (heading.columns.size() < 2) return false;
  if (heading.find({"times", "logic"})) return true;
  // Anything less plain must be borne out by the row below.
  if (heading.first_row.size() != heading.columns.size()) return false;
  const auto time = std::find_if(heading.columns.begin(), heading.columns.end(), is_time_column);
  if (time != heading.columns.end()) {
    return parse_instant(heading.first_row[time - heading.columns.begin()]).has_value();
  }
  return parse_level(heading.first_row[0]) &&
         (has_sigrok_comments(heading) || (heading.find({"scl"}) && heading.find({"sda"})));
}

class DigitalCsv : public Recording {
 public:
  DigitalCsv(Source source, Heading heading)
      : source_(std::move(source)), heading_(std::move(heading)) {
    description_.format = "digital CSV";
    supply_missing_heading();
    find_times();
    find_channels();
  }

  Ending scan(std::span<const Tap> taps, const OnSample& on_sample) override {
    Table table(source_, heading_);
    RowClock clock(exponent_);
    ChangeFilter pass_on(on_sample);
    Time time = 0;
    for (Time row = 0; table.next(); ++row) {
      table.check_width();
      time = time_column_ ? clock.read(table.cell(time_column_), table.lines()) : row;
      if (scale_ != 1) {
        const double scaled = static_cast<double>(time) * scale_;
        if (std::abs(scaled) > static_cast<double>(kLongestRun)) table.lines().fail(kTooLong);
        time = std::llround(scaled);
      }
      Levels levels = 0;
      for (const Tap& tap : taps) levels |= level_of(tap.channel, table) ? tap.bit : 0;
      pass_on(time, levels);
    }
    return {time};
  }

 private:
  /// sigrok-cli can leave its labels out, and then the line taken for a heading is a sample.
  void supply_missing_heading() {
    if (!std::all_of(heading_.columns.begin(), heading_.columns.end(), parse_level)) return;
    heading_.first_row = heading_.columns;
    heading_.columns.assign(heading_.columns.size(), "logic");
    --heading_.line_number;
  }

  void find_times() {
    std::string unit = "samples";
    for (std::size_t column = 0; column < heading_.columns.size(); ++column) {
      const auto named = time_unit_of(heading_.columns[column]);
      if (!named) continue;
      if (time_column_) fail("there is more than one time column; export with a single one");
      time_column_ = column;
      unit = *named;
    }

    const auto period = parse_sample_period(heading_.comment("samplerate").value_or(""));
    if (period) description_.sample_period = std::llround(*period);
    if (unit == "samples") {
      if (!period) {
        fail(
            "there are no times and no sample rate; put a line such as '; Samplerate: 1 MHz' "
            "at the top");
      }
      exponent_ = -12;
      scale_ = *period;
    } else if (period && is_from("libsigrok 0.5")) {
      // It counts in the largest unit within a sample, and drops the period's fraction of that.
      double step = *period;
      for (exponent_ = -12; step >= 1000; step /= 1000) exponent_ += 3;
      scale_ = step / std::floor(step);
    } else if (!unit.empty()) {
      exponent_ = exponent_of_time_unit(unit).value_or(0);
    } else {
      description_.notes.emplace_back("The time column names no unit, and is read as seconds.");
    }
  }

  /// Columns that do not begin with a level are analog, or something else again.
  void find_channels() {
    // sigrok-cli heads each column with its unit, and lists the names in a comment.
    const bool named_above = heading_.find({"logic"}).has_value();
    const auto names = split_row(heading_.comment("channels").value_or(""), ',');
    for (std::size_t column = 0; column < heading_.columns.size(); ++column) {
      std::string name = heading_.columns[column];
      const bool is_analog = named_above ? key_of(name) != "logic"
                                         : column < heading_.first_row.size() &&
                                               holds_no_level(heading_.first_row[column]);
      if (column == time_column_ || name.empty() || is_analog) continue;
      const std::size_t index = columns_.size();
      if (named_above) name = index < names.size() ? names[index] : fmt::format("D{}", index);
      description_.add_channel(name);
      columns_.push_back(column);
    }
    if (columns_.empty()) fail("no column holds the levels 0 and 1; export the digital channels");
  }

  static bool holds_no_level(std::string_view cell) { return !cell.empty() && !parse_level(cell); }

  [[nodiscard]] bool is_from(std::string_view program) const {
    return std::any_of(heading_.comments.begin(), heading_.comments.end(),
                       [&](const std::string& text) { return text.find(program) != text.npos; });
  }

  [[nodiscard]] bool level_of(std::size_t channel, const Table& table) const {
    const std::string_view cell = table.cell(columns_[channel]);
    const std::optional<bool> level = parse_level(cell);
    if (!level) {
      table.lines().fail(fmt::format("expected 0 or 1 for {}, found {}",
                                     quote(description_.channels[channel].name),
                                     cell.empty() ? "nothing" : quote(cell)));
    }
    return *level;
  }

  [[noreturn]] void fail(const std::string& cause) const {
    throw InputError(source_.file.name(), std::max<std::int64_t>(heading_.line_number, 1), cause);
  }

  Source source_;
  Heading heading_;
  std::vector<std::size_t> columns_;  ///< Of each channel.
  std::optional<std::size_t> time_column_;
  int exponent_ = 0;
  double scale_ = 1;
};

}  // namespace

const TextFormat kDigitalCsv{
    recognizes_digital_csv,
    [](const Source& source, const Heading& heading, Bus) -> std::unique_ptr<Recording> {
      return std::make_unique<DigitalCsv>(source, heading);
    }};

}  // namespace segdrv::capture
