// The times, rates and bytes of capture files, in all their spellings.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "sim/base/line_reader.hpp"
#include "sim/base/time.hpp"

namespace segdrv::capture {

/// Wider than `Time`, and more exact than `double`: some files count from 1970, in nanoseconds.
struct Instant {
  std::int64_t seconds = 0;
  Time fraction = 0;
};

/// A decimal number of units of 10^`exponent` s, or an ISO 8601 date and time.
std::optional<Instant> parse_instant(std::string_view text, int exponent = 0);

/// The power of ten that "ms" or "nanoseconds" stands for.
std::optional<int> exponent_of_time_unit(std::string_view unit);

/// "2 MHz" or "2000000", as picoseconds per sample.
std::optional<double> parse_sample_period(std::string_view rate);

/// Decimal digits alone.
std::optional<std::int64_t> parse_count(std::string_view text);

/// As Logic writes them: "0x7C", "124", "0b 0111 1100" or "'|' (0x7C)".
std::optional<std::uint64_t> parse_value(std::string_view text);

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
