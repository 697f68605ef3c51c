#include "sim/observers/glass/toml_limits.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "sim/base/input_error.hpp"

namespace segdrv {
namespace {

constexpr int kMostLevels = 8;
constexpr int kMostKeysAndLists = 5000;

/// The position of the last character of the string that opens at `start`.
std::size_t end_of_string(std::string_view toml, std::size_t start) {
  const char mark = toml[start];
  const std::string triple(3, mark);
  const bool has_lines = toml.substr(start).starts_with(triple);
  for (std::size_t at = start + (has_lines ? 3 : 1); at < toml.size(); ++at) {
    if (mark == '"' && toml[at] == '\\') {
      ++at;
    } else if (!has_lines) {
      if (toml[at] == mark || toml[at] == '\n') return at;
    } else if (toml.substr(at).starts_with(triple)) {
      // The text itself may end in quotes.
      return std::min(toml.find_first_not_of(mark, at), toml.size()) - 1;
    }
  }
  return toml.size();
}

}  // namespace

void check_toml_limits(std::string_view toml, const std::string& file) {
  int brackets = 0;
  int dots = 0;
  int keys_and_lists = 0;
  for (std::size_t at = 0; at < toml.size(); ++at) {
    const char character = toml[at];
    const auto is_any_of = [&](std::string_view set) { return set.find(character) != set.npos; };
    const auto fail = [&](const std::string& cause) {
      throw InputError(file, 1 + std::ranges::count(toml.substr(0, at), '\n'), cause);
    };
    if (character == '#') at = std::min(toml.find('\n', at), toml.size()) - 1;
    if (is_any_of("\"'")) at = end_of_string(toml, at);
    if (is_any_of("[{")) ++brackets;
    if (is_any_of("]}") && brackets > 0) --brackets;
    if (is_any_of("[{=")) ++keys_and_lists;
    if (is_any_of("[]{}=,\n")) dots = 0;
    if (character == '.') ++dots;

    if (brackets + dots > kMostLevels) {
      fail(fmt::format("brackets and dotted keys nest more than {} deep", kMostLevels));
    }
    if (keys_and_lists > kMostKeysAndLists) {
      fail(fmt::format("the file has more than {} keys and lists", kMostKeysAndLists));
    }
  }
}

}  // namespace segdrv
