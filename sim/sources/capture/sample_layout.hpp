// Where a table of samples has its times and its channels.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "sim/sources/capture/heading.hpp"
#include "sim/sources/capture/recording.hpp"

namespace segdrv::capture {

struct SampleLayout {
  struct Column {
    std::size_t index = 0;
    std::string name;
    std::optional<double> volts;  ///< In its unit, if it names one.
  };

  Heading heading;  ///< Its line is the last above the samples, and `first_row` the first of them.
  std::vector<Column> columns;
  std::vector<std::size_t> time_columns;  ///< If there is none, the rows are counted.

  // A row's time is its number in units of 10^`exponent` s, times `scale`, plus `start`.
  int exponent = 0;
  double scale = 1;
  Time start = 0;
  std::optional<double> period;  ///< In picoseconds, if it is stated.
  bool lacks_unit = false;
  bool counts_samples = false;
};

bool is_sample_table(const Heading& heading);

/// Throws `InputError` if the times cannot be told.
SampleLayout find_layout(const Source& source, const Heading& heading);

/// "0", "1", "TRUE", or a spreadsheet's "1.00".
std::optional<bool> parse_level(std::string_view cell);

}  // namespace segdrv::capture
