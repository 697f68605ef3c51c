#include "sim/observers/glass/pin_table.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "sim/base/text.hpp"
#include "sim/base/unicode.hpp"

namespace segdrv {
namespace {

constexpr int kLongestName = 32;
constexpr std::size_t kMostNameBytes = 256;  // Combining marks have no width.
constexpr std::size_t kMostNames = 5000;

bool is_dash_or_slash(std::string_view character) {
  constexpr std::u32string_view kDashesAndSlashes = U"-‐‑‒–—―−﹘﹣－ー─━/\\／＼∕╱";
  return kDashesAndSlashes.find(first_character(character).code) != std::u32string_view::npos;
}

std::set<std::string> fillers_of(const GlassFile& file) {
  std::set<std::string> seen;
  std::set<std::string> fillers;
  for (const auto& [pin, row] : file.pins) {
    for (const std::string& entry : row.value) {
      const std::string word = to_lower(entry);
      if (could_be_filler(word) && !seen.insert(word).second) fillers.insert(word);
    }
  }
  return fillers;
}

/// A separator at either end is part of a name.
std::vector<std::string> split_at(std::string_view text, std::string_view separators) {
  std::vector<std::string> parts;
  for (std::size_t at = 0; (at = text.find_first_of(separators, 1)) < text.size() - 1;) {
    parts.emplace_back(text.substr(0, at));
    text.remove_prefix(at + 1);
  }
  parts.emplace_back(text);
  return parts;
}

std::optional<int> digit_of(std::string_view name, const Lettering& lettering) {
  const auto shape = parse_shape_name(name, lettering);
  return shape ? shape->digit : std::nullopt;
}

/// "2B2C". Empty unless every part is a piece of a digit.
std::vector<std::string> split_before_numbers(std::string_view name, const Lettering& lettering) {
  std::vector<std::string> parts;
  while (!name.empty()) {
    const std::size_t next = name.find_first_of(kNumerals, name.find_first_not_of(kNumerals));
    parts.emplace_back(name.substr(0, next));
    if (!digit_of(parts.back(), lettering)) return {};
    name.remove_prefix(parts.back().size());
  }
  return parts;
}

/// "2B/2C", "2B/C" and "2B2C" are several shapes, but "km/h" is one.
std::vector<std::string> split_pieces(const std::string& name, const Lettering& lettering) {
  if (!parse_shape_name(name, lettering)) {
    if (auto parts = split_before_numbers(name, lettering); !parts.empty()) return parts;
  }
  if (name.starts_with('_')) return {name};
  std::vector<std::string> parts = split_at(name, "/\\&;");
  std::optional<int> digit;
  for (std::string& part : parts) {
    if (const auto own = digit_of(part, lettering)) {
      digit = own;
    } else if (digit && !is_numeral(part.front()) &&
               digit_of(std::to_string(*digit) + part, lettering)) {
      part.insert(0, std::to_string(*digit));
    }
  }
  if (!digit) return {name};
  return parts;
}

ShapeName shape_of(const std::string& name, const GlassFile::Words& row,
                   const Lettering& lettering) {
  if (name.size() > kMostNameBytes || text_width(name) > kLongestName || printable(name) != name) {
    row.fail(fmt::format("{} is no name: a name has up to {} printable characters", quote(name),
                         kLongestName));
  }
  const auto shape = parse_shape_name(name, lettering);
  if (!shape) {
    row.fail(fmt::format(
        "{} is no piece of a digit: after a number up to {} come a to g, {}, a1, a2, d1, d2, tl, "
        "tr, ml, mr, bl, br, dp, col, apos or minus (for an icon, write _ in front; for another "
        "maker's letters, set 'lettering')",
        quote(name), kHighestDigit, join(lettering)));
  }
  return *shape;
}

}  // namespace

bool means_nothing(std::string_view entry) {
  if (std::ranges::all_of(split_characters(entry), is_dash_or_slash)) return true;
  if (entry.starts_with('_')) return false;
  const std::string word = to_lower(entry);
  if (word == "n/a" || word == "n.a." || word == "n.a" || word == "n/u") return true;
  constexpr std::string_view kWords[] = {
      "nc",           "none",        "nil",       "null",         "unused", "notused",
      "notconnected", "unconnected", "noconnect", "noconnection", "空"};
  return std::ranges::count(kWords, without_punctuation(word)) > 0;
}

bool could_be_filler(std::string_view entry) {
  constexpr std::string_view kFillers[] = {"x", "xx", "xxx", "×",   "*", ".",  "...",   "…",
                                           "·", "_",  "__",  "___", "~", "na", "blank", "empty"};
  return std::ranges::count(kFillers, to_lower(entry)) > 0;
}

Lettering lettering_of(const GlassFile& file) {
  if (file.lettering) return *file.lettering;
  std::set<std::string> used;
  for (const auto& [pin, row] : file.pins) {
    for (const std::string& entry : row.value) {
      const std::size_t letters = entry.find_first_not_of(kNumerals);
      if (letters == 1 || letters == 2) used.insert(to_lower(entry.substr(letters)));
    }
  }
  if (used.contains("q")) return {"g", "h", "j", "k", "m", "n", "p", "q"};
  if (used.contains("i") && used.contains("n") && !used.contains("g1")) {
    return {"g", "h", "i", "j", "k", "l", "m", "n"};
  }
  return own_lettering();
}

std::vector<TableName> names_in_table(const GlassFile& file) {
  const std::set<std::string> fillers = fillers_of(file);
  const Lettering lettering = lettering_of(file);
  std::vector<TableName> names;
  for (const auto& [pin, row] : file.pins) {
    for (int column = 0; column < std::ssize(row.value); ++column) {
      const std::string& entry = row.value[column];
      if (means_nothing(entry) || fillers.contains(to_lower(entry))) continue;
      for (const std::string& part : split_at(entry, "+")) {
        for (const std::string& name : split_pieces(part, lettering)) {
          if (means_nothing(name)) continue;
          if (names.size() == kMostNames) {
            row.fail(fmt::format("the pin table has more than {} names", kMostNames));
          }
          names.push_back({name, shape_of(name, row, lettering), pin, column, &row});
        }
      }
    }
  }
  return names;
}

}  // namespace segdrv
