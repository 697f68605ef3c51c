// Numbers and units, in all the spellings of scripts, options and capture files.
#pragma once

#include <charconv>
#include <cstdint>
#include <optional>
#include <string_view>

#include "sim/base/time.hpp"

namespace segdrv {

/// Digits alone, with no sign, whose value fits.
template <typename Integer = std::int64_t>
std::optional<Integer> parse_whole(std::string_view text, int base = 10) {
  Integer value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value, base);
  if (error != std::errc() || end != text.data() + text.size() || text[0] == '-') return {};
  return value;
}

/// Takes a finite number that is not negative from the front of `text`.
std::optional<double> take_number(std::string_view& text);

/// Wider than `Time`, and more exact than `double`: some files count from 1970, in nanoseconds.
struct Decimal {
  std::int64_t whole = 0;
  std::int64_t fraction = 0;  ///< In 10^-12, so that of a second is a `Time`.
};
/// Anything larger is read as this, which no limit admits.
inline constexpr std::int64_t kCountless = 100'000'000'000'000'000;

/// A decimal number in lower case that may end in k, m or g, for a thousand, million or billion.
std::optional<Decimal> parse_with_prefix(std::string_view text);

/// A decimal number of units of 10^`exponent` s, or an ISO 8601 date and time.
std::optional<Decimal> parse_instant(std::string_view text, int exponent = 0);

/// The same, but it may name its own unit, and have its digits in groups: "4.860 530 ms".
std::optional<Decimal> parse_instant_with_unit(std::string_view text, int exponent = 0);

/// A decimal number with a sign or an exponent, and a point or a comma, to 12 places.
std::optional<double> parse_real(std::string_view text);

/// The power of ten that "ms" or "nanoseconds" stands for.
std::optional<int> exponent_of_time_unit(std::string_view unit);

/// "2 MHz" or "2000000", as picoseconds per sample.
std::optional<double> parse_sample_period(std::string_view rate);

/// As Logic writes them: "0x7C", "124", "0b 0111 1100" or "'|' (0x7C)".
std::optional<std::uint64_t> parse_value(std::string_view text);

}  // namespace segdrv
