#include "sim/sources/capture/numbers.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <chrono>
#include <string>

#include "sim/base/text.hpp"
#include "sim/sources/capture/recording.hpp"

namespace segdrv::capture {
namespace {

constexpr std::int64_t kSecondsInLongestRun = kLongestRun / kSecond;
// Anything larger is read as this, which no limit admits.
constexpr std::int64_t kCountlessSeconds = 100'000'000'000'000'000;

template <class Integer>
std::optional<Integer> parse_digits(std::string_view text, int base) {
  Integer value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value, base);
  if (error != std::errc() || end != text.data() + text.size() || text[0] == '-') return {};
  return value;
}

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

std::optional<Instant> parse_decimal(std::string_view text, std::int64_t exponent) {
  const int sign = take_sign(text);
  const std::string_view whole = take_digits(text);
  const std::string_view decimals = take(text, ".") || take(text, ",") ? take_digits(text) : "";
  if (whole.empty() && decimals.empty()) return std::nullopt;
  if (take(text, "e") || take(text, "E")) {
    const int exponent_sign = take_sign(text);
    const auto written = parse_digits<std::uint8_t>(take_digits(text), 10);
    if (!written) return std::nullopt;
    exponent += exponent_sign * *written;
  }
  if (!text.empty()) return std::nullopt;

  const auto digit = [&](std::int64_t at) {
    if (at < 0 || at >= std::ssize(whole) + std::ssize(decimals)) return 0;
    return (at < std::ssize(whole) ? whole[at] : decimals[at - whole.size()]) - '0';
  };
  const std::int64_t point = std::ssize(whole) + exponent;
  Instant value;
  for (std::int64_t at = 0; at < point; ++at) {
    value.seconds = std::min(value.seconds * 10 + digit(at), kCountlessSeconds);
  }
  constexpr int kPlaces = 12;
  for (int place = 0; place < kPlaces; ++place) {
    value.fraction = value.fraction * 10 + digit(point + place);
  }
  if (digit(point + kPlaces) >= 5) ++value.fraction;
  return Instant{sign * value.seconds, sign * value.fraction};
}

/// 2026-01-30T14:06:09.197352115+00:00
std::optional<Instant> parse_iso(std::string_view text) {
  std::array<int, 5> fields{};
  for (std::size_t i = 0; i < fields.size(); ++i) {
    const auto field = parse_digits<std::int16_t>(take_digits(text), 10);
    const bool ended = i < 2    ? take(text, "-")
                       : i == 2 ? take(text, "T") || take(text, " ")
                                : take(text, ":");
    if (!field || !ended) return std::nullopt;
    fields[i] = *field;
  }
  const auto [year, month, day, hour, minute] = fields;
  const auto date = std::chrono::year(year) / month / day;

  std::string_view zone = text.substr(std::min(text.find_first_of("Z+-"), text.size()));
  std::optional<Instant> instant = parse_decimal(text.substr(0, text.size() - zone.size()), 0);
  take(zone, "Z");
  const int zone_sign = take_sign(zone);
  int zone_minutes = 0;
  for (const int weight : {60, 1}) {
    if (zone.empty()) break;
    const auto field = parse_digits<std::uint8_t>(zone.substr(0, 2), 10);
    if (!field || zone.size() < 2) return std::nullopt;
    zone_minutes += zone_sign * weight * *field;
    zone.remove_prefix(2);
    take(zone, ":");
  }
  if (!instant || !date.ok() || !zone.empty()) return std::nullopt;

  const std::int64_t days = std::chrono::sys_days(date).time_since_epoch().count();
  instant->seconds += ((days * 24 + hour) * 60 + minute - zone_minutes) * 60;
  return instant;
}

}  // namespace

std::optional<Instant> parse_instant(std::string_view text, int exponent) {
  const std::optional<Instant> number = parse_decimal(text, exponent);
  return number ? number : parse_iso(text);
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

std::optional<double> parse_sample_period(std::string_view rate) {
  std::string text = to_lower(trim(rate));
  if (text.ends_with("hz")) text.resize(text.size() - 2);
  constexpr std::string_view kPrefixes = "kmg";
  const std::size_t prefix = text.empty() ? kPrefixes.npos : kPrefixes.find(text.back());
  if (prefix != kPrefixes.npos) text.pop_back();

  const auto hertz = parse_decimal(trim(text), prefix == kPrefixes.npos ? 0 : 3 * (prefix + 1));
  if (!hertz || hertz->seconds < 1 || hertz->seconds > kSecond) return std::nullopt;
  return static_cast<double>(kSecond) / static_cast<double>(hertz->seconds);
}

std::optional<std::int64_t> parse_count(std::string_view text) {
  return parse_digits<std::int64_t>(text, 10);
}

std::optional<std::uint64_t> parse_value(std::string_view text) {
  if (const std::size_t open = text.rfind("(0x"); open != text.npos && text.ends_with(')')) {
    text = text.substr(open + 1, text.size() - open - 2);
  }
  if (take(text, "0x") || take(text, "0X")) return parse_digits<std::uint64_t>(text, 16);
  if (take(text, "0b") || take(text, "0B")) {
    std::string digits(text);
    std::erase(digits, ' ');
    return parse_digits<std::uint64_t>(digits, 2);
  }
  return parse_digits<std::uint64_t>(text, 10);
}

Time RowClock::read(std::string_view text, const LineReader& lines) {
  const std::optional<Instant> instant = parse_instant(text, exponent_);
  if (!instant) lines.fail("expected a time, found " + quote(text));

  const bool is_first = !origin_;
  if (is_first) origin_ = std::abs(instant->seconds) > kSecondsInLongestRun ? instant->seconds : 0;
  const std::int64_t seconds =
      std::clamp(instant->seconds - *origin_, -3 * kSecondsInLongestRun, 3 * kSecondsInLongestRun);
  const Time time = seconds * kSecond + instant->fraction;
  if (is_first) first_ = last_ = time;

  if (time < last_) lines.fail("time goes backwards, to " + quote(text));
  if (time - first_ > kLongestRun || instant->seconds >= kCountlessSeconds) lines.fail(kTooLong);
  last_ = time;
  return time;
}

}  // namespace segdrv::capture
