// A table of samples: an analyser's levels, or an oscilloscope's volts.
#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "sim/base/input_error.hpp"
#include "sim/base/numbers.hpp"
#include "sim/base/text.hpp"
#include "sim/sources/capture/bus_pins.hpp"
#include "sim/sources/capture/channel_names.hpp"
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
      : source_(std::move(source)), layout_(find_layout(source_, heading)) {
    description_.format = "digital CSV";
    if (layout_.period) description_.sample_period = std::llround(*layout_.period);
    description_.takes_rate = layout_.counts_samples;
    if (layout_.lacks_unit) {
      description_.notes.emplace_back("The time column names no unit, and is read as seconds.");
    }
    find_channels(bus);
  }

  Ending scan(std::span<const Tap> taps, const OnSample& on_sample) override {
    ChangeFilter pass_on(on_sample);
    std::optional<Levels> last;
    std::vector<double> volts(taps.size());
    const Time end = each_row([&](Time time, const Table& table) {
      // An oscilloscope leaves a cell empty before a channel's record begins, and after it ends.
      const auto is_blank = [&](const Tap& tap) {
        const Probe& probe = probes_[tap.channel];
        return probe.threshold && table.cell(probe.column.index).empty() &&
               !(last && tap.threshold != nullptr);
      };
      if (std::ranges::any_of(taps, is_blank)) return;
      Levels levels = 0;
      for (const Tap& tap : taps) {
        const auto before = last ? std::optional((*last & tap.bit) != 0) : std::nullopt;
        levels |= level_of(tap, table, before, volts[&tap - taps.data()]) ? tap.bit : 0;
      }
      last = levels;
      pass_on(time, levels);
      if (on_volts_) on_volts_(time, levels, volts);
    });
    return {end, describe_thresholds(taps)};
  }

 private:
  struct Probe {
    Column column;
    std::optional<Threshold> threshold;  ///< If it holds volts.
    Rails rails;
    std::int64_t over_range_line = 0;  ///< Of its first such sample, if it has a few.
  };

  /// Why a column is left out, and the line that shows it.
  struct Flaw {
    std::string cause;
    std::int64_t line = 0;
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
                      (!cell.empty() && !parse_level(cell)) || supply_fit(column.name);
    }
    std::optional<Flaw> flaw;
    too_many_for_volts_ = may_be_analog && numeric.size() > kMostAnalogColumns;
    if (may_be_analog && !too_many_for_volts_) {
      flaw = measure(numeric, bus);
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
    if (flaw) {
      if (probes_.size() < pins_of(bus))
        throw InputError(source_.file.name(), flaw->line, flaw->cause);
      description_.doubts.push_back(
          fmt::format("A column is left out, for line {}: {}.", flaw->line, flaw->cause));
      description_.notes.push_back(description_.doubts.back());
    }
    if (probes_.empty()) fail("no column holds levels or volts; export the bus's channels");
    if (probes_.size() == 1) fail("there is only one channel; export all of the bus in one file");
    for (const Probe& probe : probes_) add_channel(probe);
  }

  void add_channel(const Probe& probe) {
    description_.add_channel(probe.column.name);
    if (!probe.threshold) return;
    Channel& channel = description_.channels.back();
    channel.volts = probe.rails;
    channel.seems_scaled = probe.threshold->lost_swing > 0;
    if (!channel.seems_scaled || description_.set_aside > 0) return;
    description_.doubts.push_back(
        fmt::format("{} swings by only {:.2f} V, which is taken for noise: check the probe's scale "
                    "(1x or 10x).",
                    quote(channel.name), probe.threshold->lost_swing));
  }

  /// Takes a pass to tell levels from volts. Volts count only where the levels make no bus.
  /// A column that holds neither is left out.
  std::optional<Flaw> measure(const std::vector<Column>& columns, const BusSpec& bus) {
    std::vector<VoltageHistogram> histograms(columns.size());
    std::vector<std::array<std::int64_t, 3>> counts(columns.size());  // Of 0, 1 and the rest.
    std::vector<std::optional<Flaw>> over_range(columns.size());
    RowSteps steps;
    each_row([&](Time time, const Table& table) {
      steps.add(time);
      for (std::size_t i = 0; i < columns.size(); ++i) {
        const std::string_view cell = table.cell(columns[i].index);
        const auto volts = parse_volts(cell, columns[i].volts.value_or(1));
        if (volts) histograms[i].add(*volts);
        if (volts && is_over_range(*volts) && !over_range[i]) {
          over_range[i] = {fmt::format("{} holds {}, an oscilloscope's mark for a sample beyond "
                                       "its range; record again with more volts a division",
                                       quote(columns[i].name), cell),
                           table.lines().line_number()};
        }
        const std::optional<bool> level =
            volts && *volts != 0 && *volts != 1 ? std::nullopt : parse_level(cell);
        if (level || volts) ++counts[i][level ? static_cast<std::size_t>(*level) : 2];
      }
    });

    const std::vector<Threshold> thresholds = find_thresholds(histograms);
    std::vector<Probe> analog;
    std::optional<Flaw> flaw;
    std::size_t moving = 0;
    for (std::size_t i = 0; i < columns.size(); ++i) {
      // A few other numbers among levels are damage, which `scan` reports.
      const auto [zeros, ones, others] = counts[i];
      if (zeros + ones + others == 0 && supply_fit(columns[i].name)) continue;  // Not recorded.
      if (!columns[i].volts && others <= std::min(zeros, ones)) {
        probes_.push_back({columns[i]});
        moving += zeros > 0 && ones > 0 ? 1 : 0;
      } else if (const Rails rails = histograms[i].rails(); rails.are_volts()) {
        analog.push_back(
            {columns[i], thresholds[i], rails, over_range[i] ? over_range[i]->line : 0});
      } else if (!flaw) {
        flaw = over_range[i].value_or(too_large(columns[i]));
      }
    }
    probes_.insert(probes_.end(), analog.begin(), analog.end());
    if (moving >= pins_of(bus)) {
      description_.set_aside = analog.size();
      return std::nullopt;
    }
    if (analog.empty()) return flaw;
    std::ranges::sort(probes_, {}, [](const Probe& probe) { return probe.column.index; });
    description_.format = "analog CSV";
    if (!description_.sample_period) description_.sample_period = steps.period();
    return flaw;
  }

  [[nodiscard]] Flaw too_large(const Column& column) const {
    return {fmt::format("{} reaches {:g}, which is too much for volts; if it holds millivolts, add "
                        "(mV) to its name",
                        quote(column.name), kMostVolts),
            std::max<std::int64_t>(layout_.heading.line_number, 1)};
  }

  /// `volts` is the channel's latest reading, which a cell that has none leaves as it is.
  bool level_of(const Tap& tap, const Table& table, std::optional<bool> before,
                double& volts) const {
    const Probe& probe = probes_[tap.channel];
    const std::string_view cell = table.cell(probe.column.index);
    if (probe.threshold) {
      const auto read = cell.empty() ? volts : parse_volts(cell, probe.column.volts.value_or(1));
      if (read) {
        if (!is_over_range(*read)) {
          volts = *read;
        } else if (!before) {
          volts = probe.rails.high;
        }
        return (tap.threshold != nullptr ? *tap.threshold : *probe.threshold).level(volts, before);
      }
    } else if (const std::optional<bool> level = parse_level(cell)) {
      return *level;
    }
    table.lines().fail(fmt::format(
        "expected {} for {}, found {}{}", probe.threshold ? "volts" : "0 or 1",
        quote(probe.column.name), cell.empty() ? "nothing" : quote(cell),
        too_many_for_volts_ ? "; volts are read only up to the limit of 64 columns" : ""));
  }

  [[nodiscard]] std::vector<std::string> describe_thresholds(std::span<const Tap> taps) const {
    std::vector<std::string> parts;
    for (const Tap& tap : taps) {
      const auto& [column, own_threshold, rails, over_range_line] = probes_[tap.channel];
      if (!own_threshold) continue;
      const Threshold* threshold = tap.threshold != nullptr ? tap.threshold : &*own_threshold;
      const double middle = (threshold->falls_below + threshold->rises_above) / 2;
      parts.push_back(
          threshold->is_still
              ? fmt::format("{} stays near {:.2f} V, which is {}", quote(column.name), middle,
                            threshold->is_high ? "high" : "low")
              : fmt::format("{} has its threshold at {:.2f} V, with {:.2f} V of hysteresis",
                            quote(column.name), middle,
                            threshold->rises_above - threshold->falls_below));
      if (over_range_line > 0) {
        parts.back() += fmt::format(
            " (samples beyond the range, as at line {}, repeat the one before)", over_range_line);
      }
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
  bool too_many_for_volts_ = false;
};

}  // namespace

const TextFormat kSampleTable{is_sample_table,
                              [](const Source& source, const Heading& heading,
                                 const BusSpec& bus) -> std::unique_ptr<Recording> {
                                return std::make_unique<SampleTable>(source, heading, bus);
                              }};

}  // namespace segdrv::capture
