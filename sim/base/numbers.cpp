#include "sim/base/numbers.hpp"

#include <algorithm>
#include <array>
#include <chrono>
#include <cmath>
#include <string>

#include "sim/base/text.hpp"

namespace segdrv {
namespace {

bool take(std::string_view& text, std::string_view prefix) {
  const bool found = text.starts_with(prefix);
  if (found) text.remove_prefix(prefix.size());
  return found;
}

/// Returns 1 or -1.
int take_sign(std::string_view& text) {
  if (take(text, "-") || take(text, "\u2212")) return -1;
  take(text, "+");
  return 1;
}

std::string_view take_digits(std::string_view& text) {
  std::size_t count = 0;
  while (count < text.size() && text[count] >= '0' && text[count] <= '9') ++count;
  const std::string_view digits = text.substr(0, count);
  text.remove_prefix(count);
  return digits;
}

std::optional<Decimal> parse_decimal(std::string_view text, std::int64_t exponent) {
  const int sign = take_sign(text);
  const std::string_view whole = take_digits(text);
  const std::string_view decimals = take(text, ".") || take(text, ",") ? take_digits(text) : "";
  if (whole.empty() && decimals.empty()) return std::nullopt;
  if (take(text, "e") || take(text, "E")) {
    const int exponent_sign = take_sign(text);
    const auto written = parse_whole<std::uint8_t>(take_digits(text));
    if (!written) return std::nullopt;
    exponent += exponent_sign * *written;
  }
  if (!text.empty()) return std::nullopt;

  const auto digit = [&](std::int64_t at) {
    if (at < 0 || at >= std::ssize(whole) + std::ssize(decimals)) return 0;
    return (at < std::ssize(whole) ? whole[at] : decimals[at - whole.size()]) - '0';
  };
  const std::int64_t point = std::ssize(whole) + exponent;
  Decimal value;
  for (std::int64_t at = 0; at < point; ++at) {
    value.whole = std::min(value.whole * 10 + digit(at), kCountless);
  }
  constexpr int kPlaces = 12;
  for (int place = 0; place < kPlaces; ++place) {
    value.fraction = value.fraction * 10 + digit(point + place);
  }
  if (digit(point + kPlaces) >= 5) ++value.fraction;
  return Decimal{sign * value.whole, sign * value.fraction};
}

/// 2026-01-30T14:06:09.197352115+00:00
std::optional<Decimal> parse_iso(std::string_view text) {
  std::array<int, 5> fields{};
  for (std::size_t i = 0; i < fields.size(); ++i) {
    const auto field = parse_whole<std::int16_t>(take_digits(text));
    const bool ended = i < 2    ? take(text, "-")
                       : i == 2 ? take(text, "T") || take(text, " ")
                                : take(text, ":");
    if (!field || !ended) return std::nullopt;
    fields[i] = *field;
  }
  const auto [year, month, day, hour, minute] = fields;
  const auto date = std::chrono::year(year) / month / day;

  std::string_view zone = text.substr(std::min(text.find_first_of("Z+-"), text.size()));
  std::optional<Decimal> instant = parse_decimal(text.substr(0, text.size() - zone.size()), 0);
  take(zone, "Z");
  const int zone_sign = take_sign(zone);
  int zone_minutes = 0;
  for (const int weight : {60, 1}) {
    if (zone.empty()) break;
    const auto field = parse_whole<std::uint8_t>(zone.substr(0, 2));
    if (!field || zone.size() < 2) return std::nullopt;
    zone_minutes += zone_sign * weight * *field;
    zone.remove_prefix(2);
    take(zone, ":");
  }
  if (!instant || !date.ok() || !zone.empty()) return std::nullopt;

  const std::int64_t days = std::chrono::sys_days(date).time_since_epoch().count();
  instant->whole += ((days * 24 + hour) * 60 + minute - zone_minutes) * 60;
  return instant;
}

}  // namespace

std::optional<Decimal> parse_instant(std::string_view text, int exponent) {
  const std::optional<Decimal> number = parse_decimal(text, exponent);
  return number ? number : parse_iso(text);
}

std::optional<Decimal> parse_instant_with_unit(std::string_view text, int exponent) {
  if (!text.ends_with('s') && !text.ends_with('S')) return parse_instant(text, exponent);
  std::string plain;
  while (!text.empty()) {
    if (take(text, "µ") || take(text, "μ")) {
      plain += 'u';
    } else if (!take(text, " ") && !take(text, "\u00a0") && !take(text, "\u202f")) {
      plain += text.front();
      text.remove_prefix(1);
    }
  }
  const std::size_t unit = plain.find_last_of("0123456789.") + 1;
  const std::optional<int> named = exponent_of_time_unit(to_lower(plain.substr(unit)));
  return named ? parse_decimal(plain.substr(0, unit), *named) : std::nullopt;
}

std::optional<double> parse_real(std::string_view text) {
  const std::optional<Decimal> number = parse_decimal(text, 0);
  if (!number) return std::nullopt;
  return static_cast<double>(number->whole) + to_seconds(number->fraction);
}

std::optional<int> exponent_of_time_unit(std::string_view unit) {
  constexpr std::array<std::array<std::string_view, 2>, 6> kUnits{{{"s", "seconds"},
                                                                   {"ms", "milliseconds"},
                                                                   {"us", "microseconds"},
                                                                   {"ns", "nanoseconds"},
                                                                   {"ps", "picoseconds"},
                                                                   {"fs", "femtoseconds"}}};
  int exponent = 0;
  for (const auto& [symbol, word] : kUnits) {
    if (unit == symbol || unit == word) return exponent;
    exponent -= 3;
  }
  return std::nullopt;
}

std::optional<double> take_number(std::string_view& text) {
  double number = 0;
  const auto [stop, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  if (error != std::errc() || !std::isfinite(number) || number < 0) return std::nullopt;
  text.remove_prefix(stop - text.data());
  return number;
}

std::optional<Decimal> parse_with_prefix(std::string_view text) {
  constexpr std::string_view kPrefixes = "kmg";
  const std::size_t prefix = text.empty() ? kPrefixes.npos : kPrefixes.find(text.back());
  if (prefix == kPrefixes.npos) return parse_decimal(trim(text), 0);
  return parse_decimal(trim(text.substr(0, text.size() - 1)), 3 * (prefix + 1));
}

std::optional<double> parse_sample_period(std::string_view rate) {
  std::string text = to_lower(trim(rate));
  for (const std::string_view unit : {"hz", "s/s", "sa/s", "sps"}) {
    if (text.ends_with(unit)) text.resize(text.size() - unit.size());
  }
  const auto hertz = parse_with_prefix(text);
  if (!hertz || hertz->whole < 1 || hertz->whole > kSecond) return std::nullopt;
  return static_cast<double>(kSecond) / static_cast<double>(hertz->whole);
}

std::optional<std::uint64_t> parse_value(std::string_view text) {
  if (const std::size_t open = text.rfind("(0x"); open != text.npos && text.ends_with(')')) {
    text = text.substr(open + 1, text.size() - open - 2);
  }
  if (take(text, "0x") || take(text, "0X")) return parse_whole<std::uint64_t>(text, 16);
  if (take(text, "0b") || take(text, "0B")) {
    std::string digits(text);
    std::erase(digits, ' ');
    return parse_whole<std::uint64_t>(digits, 2);
  }
  return parse_whole<std::uint64_t>(text);
}

}  // namespace segdrv
