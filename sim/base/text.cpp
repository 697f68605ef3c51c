#include "sim/base/text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>
#include <vector>

#include "sim/base/unicode.hpp"

namespace segdrv {
namespace {

bool is_blank(char character) {
  return character == ' ' || (character >= '\t' && character <= '\r');
}

bool is_control(char32_t code) { return code < 0x20 || (code >= 0x7f && code < 0xa0); }

// An edit adds, drops or changes a letter, or swaps two neighbours.
int edits_between(const std::string& from, const std::string& to) {
  std::vector edits(from.size() + 1, std::vector<int>(to.size() + 1));
  for (std::size_t i = 0; i <= from.size(); ++i) {
    for (std::size_t j = 0; j <= to.size(); ++j) {
      int& cell = edits[i][j] = static_cast<int>(i + j);
      if (i == 0 || j == 0) continue;
      cell = std::min({edits[i - 1][j] + 1, edits[i][j - 1] + 1,
                       edits[i - 1][j - 1] + (from[i - 1] == to[j - 1] ? 0 : 1)});
      if (i > 1 && j > 1 && from[i - 1] == to[j - 2] && from[i - 2] == to[j - 1]) {
        cell = std::min(cell, edits[i - 2][j - 2] + 1);
      }
    }
  }
  return edits.back().back();
}

}  // namespace

std::string to_lower(std::string_view text) {
  std::string lower(text);
  for (char& character : lower) {
    if (character >= 'A' && character <= 'Z') character += 'a' - 'A';
  }
  return lower;
}

std::string_view trim(std::string_view text) {
  while (!text.empty() && is_blank(text.front())) text.remove_prefix(1);
  while (!text.empty() && is_blank(text.back())) text.remove_suffix(1);
  return text;
}

std::string join(std::span<const std::string> items, std::string_view separator) {
  std::string text;
  for (const std::string& item : items) {
    if (&item != items.data()) text += separator;
    text += item;
  }
  return text;
}

std::string count_of(std::int64_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

std::string hex_bytes(std::span<const std::uint8_t> bytes) {
  constexpr std::string_view kDigits = "0123456789abcdef";
  std::string text;
  for (const std::uint8_t byte : bytes) {
    if (!text.empty()) text += ' ';
    text += kDigits[byte >> 4];
    text += kDigits[byte & 0xf];
  }
  return text;
}

std::string printable(std::string_view text) {
  std::string shown;
  while (!text.empty()) {
    const auto [code, length, valid] = first_character(text);
    const bool reorders = (code >= 0x202a && code <= 0x202e) || (code >= 0x2066 && code <= 0x2069);
    if (valid && !is_control(code) && !reorders) {
      shown += text.substr(0, length);
    } else {
      for (const unsigned char byte : text.substr(0, length)) {
        shown += fmt::format("\\x{:02x}", byte);
      }
    }
    text.remove_prefix(length);
  }
  return shown;
}

std::string nearest(std::string_view word, std::span<const std::string> known, int most_edits) {
  const std::string typed = to_lower(word);
  std::string best;
  std::pair best_rank{true, most_edits + 1};
  for (const std::string& name : known) {
    if (std::abs(std::ssize(word) - std::ssize(name)) > most_edits) continue;
    // A name that is only cut short comes first: bu9795 is a bu9795akv, and no bu9792.
    const std::string lower = to_lower(name);
    const std::pair rank{!lower.starts_with(typed), edits_between(typed, lower)};
    if (rank >= best_rank || rank.second > most_edits) continue;
    best = name;
    best_rank = rank;
  }
  return best;
}

std::string quote(std::string_view text) {
  constexpr int kMostCharacters = 60;
  std::size_t end = 0;
  for (int count = 0; count < kMostCharacters && end < text.size(); ++count) {
    end += first_character(text.substr(end)).length;
  }
  return "'" + printable(text.substr(0, end)) + (end == text.size() ? "'" : "...'");
}

std::string escape_xml(std::string_view text) {
  std::string escaped;
  while (!text.empty()) {
    const auto [code, length, valid] = first_character(text);
    text.remove_prefix(length);
    if (code == '&') {
      escaped += "&amp;";
    } else if (code == '<') {
      escaped += "&lt;";
    } else if (code == '>') {
      escaped += "&gt;";
    } else if (code == '"') {
      escaped += "&quot;";
    } else if (code == '\'' || code == '\t' || code == '\n' || code == '\r') {
      // An attribute would turn the blank ones into spaces.
      escaped += fmt::format("&#{};", static_cast<int>(code));
    } else {
      const bool forbidden = is_control(code) || code == 0xfffe || code == 0xffff;
      append_utf8(escaped, forbidden ? kReplacementCharacter : code);
    }
  }
  return escaped;
}

}  // namespace segdrv
