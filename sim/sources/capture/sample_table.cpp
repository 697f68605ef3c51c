// A table of samples: an analyser's levels, or an oscilloscope's volts.
#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "sim/base/input_error.hpp"
#include "sim/base/numbers.hpp"
#include "sim/base/text.hpp"
#include "sim/sources/capture/bus_pins.hpp"
#include "sim/sources/capture/formats.hpp"
#include "sim/sources/capture/sample_layout.hpp"
#include "sim/sources/capture/table.hpp"
#include "sim/sources/capture/voltage_levels.hpp"

namespace segdrv::capture {
namespace {

using Column = SampleLayout::Column;

constexpr std::size_t kMostAnalogColumns = 64;

std::size_t pins_of(const BusSpec& bus) { return wired_pins(bus, kBusPins).size(); }

/// Finds whether the rows lie at even steps of time.
class RowSteps {
 public:
  void add(Time time) {
    if (rows_++ == 0) first_ = last_ = time;
    longest_ = std::max(longest_, time - last_);
    last_ = time;
  }
  [[nodiscard]] std::optional<Time> period() const {
    const Time mean = (last_ - first_) / std::max<std::int64_t>(rows_ - 1, 1);
    return mean > 0 && 2 * longest_ <= 3 * mean ? std::optional(mean) : std::nullopt;
  }

 private:
  std::int64_t rows_ = 0;
  Time first_ = 0;
  Time last_ = 0;
  Time longest_ = 0;
};

class SampleTable : public Recording {
 public:
  SampleTable(Source source, const Heading& heading, const BusSpec& bus)
      : source_(std::move(source)), layout_(find_layout(source_.file, heading)) {
    description_.format = "digital CSV";
    if (layout_.period) description_.sample_period = std::llround(*layout_.period);
    if (layout_.lacks_unit) {
      description_.notes.emplace_back("The time column names no unit, and is read as seconds.");
    }
    find_channels(bus);
  }

  Ending scan(std::span<const Tap> taps, const OnSample& on_sample) override {
    ChangeFilter pass_on(on_sample);
    std::optional<Levels> last;
    const Time end = each_row([&](Time time, const Table& table) {
      // An oscilloscope leaves a cell empty before a channel's record begins, and after it ends.
      const auto is_blank = [&](const Tap& tap) {
        const Probe& probe = probes_[tap.channel];
        return probe.threshold && table.cell(probe.column.index).empty();
      };
      if (std::ranges::any_of(taps, is_blank)) return;
      Levels levels = 0;
      for (const Tap& tap : taps) {
        const auto before = last ? std::optional((*last & tap.bit) != 0) : std::nullopt;
        levels |= level_of(probes_[tap.channel], table, before) ? tap.bit : 0;
      }
      last = levels;
      pass_on(time, levels);
    });
    return {end, describe_thresholds(taps)};
  }

 private:
  struct Probe {
    Column column;
    std::optional<Threshold> threshold;  ///< If it holds volts.
  };

  /// Returns the last row's time.
  template <class Visit>
  Time each_row(const Visit& visit) const {
    const std::vector<std::size_t>& columns = layout_.time_columns;
    Table table(source_, layout_.heading);
    RowClock clock(layout_.exponent);
    Time time = 0;
    for (Time row = 0; table.next(); ++row) {
      table.check_width();
      time = columns.empty() ? row : clock.read(table.cell(columns[0]), table.lines());
      for (std::size_t other = 1; other < columns.size(); ++other) {
        if (table.cell(columns[other]) == table.cell(columns[0])) continue;
        table.lines().fail(
            "there is more than one time column, and they differ; export with a single one");
      }
      if (layout_.scale != 1) {
        const double scaled = static_cast<double>(time) * layout_.scale;
        if (std::abs(scaled) > static_cast<double>(kLongestRun)) {
          table.lines().fail(too_long_at(layout_.period.value_or(layout_.scale)));
        }
        time = std::llround(scaled);
      }
      time += layout_.start;
      visit(time, table);
    }
    return time;
  }

  [[nodiscard]] std::string_view first_cell(const Column& column) const {
    const std::vector<std::string>& row = layout_.heading.first_row;
    return column.index < row.size() ? std::string_view(row[column.index]) : "";
  }

  void find_channels(const BusSpec& bus) {
    std::vector<Column> numeric;
    std::optional<Column> worded;
    bool may_be_analog = false;
    for (const Column& column : layout_.columns) {
      const std::string_view cell = first_cell(column);
      if (!cell.empty() && !parse_level(cell) && !parse_volts(cell, 1)) {
        worded = column;
        continue;
      }
      numeric.push_back(column);
      may_be_analog = may_be_analog || column.volts || (cell.size() > 1 && parse_volts(cell, 1)) ||
                      (!cell.empty() && !parse_level(cell));
    }
    std::optional<std::string> too_large;
    if (may_be_analog && numeric.size() <= kMostAnalogColumns) {
      too_large = measure(numeric, bus);
    } else {
      for (const Column& column : numeric) probes_.push_back({column});
    }

    // Beside words, a column of whole numbers is a count or a value, not volts.
    const auto signals = std::ranges::count_if(probes_, [&](const Probe& probe) {
      return !probe.threshold || probe.column.volts ||
             first_cell(probe.column).find_first_of(".,") != std::string_view::npos;
    });
    if (worded && signals < 2) {
      fail(fmt::format(
          "this looks like a decoded export of an unknown layout, since {} holds {}; export the "
          "channels' levels as CSV or VCD instead",
          quote(worded->name), quote(first_cell(*worded))));
    }
    if (too_large) {
      const std::string cause = fmt::format(
          "{} reaches {:g}, which is too much for volts; if it holds millivolts, add (mV) to its "
          "name",
          quote(*too_large), kMostVolts);
      if (probes_.size() < pins_of(bus)) fail(cause);
      description_.notes.push_back("A column is left out: " + cause + ".");
    }
    if (probes_.empty()) fail("no column holds levels or volts; export the bus's channels");
    if (probes_.size() == 1) fail("there is only one channel; export all of the bus in one file");
    for (const Probe& probe : probes_) description_.add_channel(probe.column.name);
  }

  /// Takes a pass to tell levels from volts. Volts count only where the levels make no bus.
  /// Returns the name of a column that is left out because it holds neither.
  std::optional<std::string> measure(const std::vector<Column>& columns, const BusSpec& bus) {
    std::vector<VoltageHistogram> histograms(columns.size());
    std::vector<std::array<std::int64_t, 3>> counts(columns.size());  // Of 0, 1 and the rest.
    RowSteps steps;
    each_row([&](Time time, const Table& table) {
      steps.add(time);
      for (std::size_t i = 0; i < columns.size(); ++i) {
        const std::string_view cell = table.cell(columns[i].index);
        const auto volts = parse_volts(cell, columns[i].volts.value_or(1));
        if (volts) histograms[i].add(*volts);
        const std::optional<bool> level =
            volts && *volts != 0 && *volts != 1 ? std::nullopt : parse_level(cell);
        if (level || volts) ++counts[i][level ? static_cast<std::size_t>(*level) : 2];
      }
    });

    const std::vector<Threshold> thresholds = find_thresholds(histograms);
    std::vector<Probe> analog;
    std::optional<std::string> too_large;
    std::size_t moving = 0;
    for (std::size_t i = 0; i < columns.size(); ++i) {
      // A few other numbers among levels are damage, which `scan` reports.
      const auto [zeros, ones, others] = counts[i];
      if (columns[i].volts || others > std::min(zeros, ones)) {
        if (histograms[i].rails().are_volts()) {
          analog.push_back({columns[i], thresholds[i]});
        } else {
          too_large = too_large.value_or(columns[i].name);
        }
      } else {
        probes_.push_back({columns[i]});
        moving += zeros > 0 && ones > 0 ? 1 : 0;
      }
    }
    if (moving >= pins_of(bus)) return std::nullopt;
    if (analog.empty()) return too_large;
    probes_.insert(probes_.end(), analog.begin(), analog.end());
    std::ranges::sort(probes_, {}, [](const Probe& probe) { return probe.column.index; });
    description_.format = "analog CSV";
    if (!description_.sample_period) description_.sample_period = steps.period();
    return too_large;
  }

  static bool level_of(const Probe& probe, const Table& table, std::optional<bool> before) {
    const std::string_view cell = table.cell(probe.column.index);
    if (probe.threshold) {
      const auto volts = parse_volts(cell, probe.column.volts.value_or(1));
      if (volts) return probe.threshold->level(*volts, before);
    } else if (const std::optional<bool> level = parse_level(cell)) {
      return *level;
    }
    table.lines().fail(fmt::format("expected {} for {}, found {}",
                                   probe.threshold ? "volts" : "0 or 1", quote(probe.column.name),
                                   cell.empty() ? "nothing" : quote(cell)));
  }

  [[nodiscard]] std::vector<std::string> describe_thresholds(std::span<const Tap> taps) const {
    std::vector<std::string> parts;
    for (const Tap& tap : taps) {
      const auto& [column, threshold] = probes_[tap.channel];
      if (!threshold) continue;
      const double middle = (threshold->falls_below + threshold->rises_above) / 2;
      parts.push_back(
          threshold->is_still
              ? fmt::format("{} stays near {:.2f} V, which is {}", quote(column.name), middle,
                            threshold->is_high ? "high" : "low")
              : fmt::format("{} has its threshold at {:.2f} V, with {:.2f} V of hysteresis",
                            quote(column.name), middle,
                            threshold->rises_above - threshold->falls_below));
      if (threshold->lost_swing > 0) {
        parts.back() +=
            fmt::format(" (its swing of {:.2f} V is taken for noise: check the probe's scale)",
                        threshold->lost_swing);
      }
    }
    if (parts.empty()) return {};
    return {fmt::format("The file holds volts: {}.", join(parts, "; "))};
  }

  [[noreturn]] void fail(const std::string& cause) const {
    throw InputError(source_.file.name(), std::max<std::int64_t>(layout_.heading.line_number, 1),
                     cause);
  }

  Source source_;
  SampleLayout layout_;
  std::vector<Probe> probes_;  ///< Of each channel.
};

}  // namespace

const TextFormat kSampleTable{is_sample_table,
                              [](const Source& source, const Heading& heading,
                                 const BusSpec& bus) -> std::unique_ptr<Recording> {
                                return std::make_unique<SampleTable>(source, heading, bus);
                              }};

}  // namespace segdrv::capture
