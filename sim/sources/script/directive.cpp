// `# if this fails` is a comment, and `# if 0` is C. A condition that is taken for prose here does
// no harm, since its `#endif` is never taken for prose.
#include "sim/sources/script/directive.hpp"

#include <algorithm>
#include <cctype>
#include <initializer_list>

#include "sim/base/text.hpp"

namespace segdrv::script {
namespace {

bool is_among(std::string_view word, std::initializer_list<std::string_view> words) {
  return std::ranges::find(words, word) != words.end();
}

/// Text from a web page has no-break spaces.
std::string_view without_indent(std::string_view text) {
  constexpr std::string_view kNoBreak = "\u00a0";
  for (text = trim(text); text.starts_with(kNoBreak);) text = trim(text.substr(kNoBreak.size()));
  return text;
}

/// The name or number that `text` begins with.
std::string_view first_name(std::string_view text) {
  const auto end = std::ranges::find_if(
      text, [](unsigned char letter) { return std::isalnum(letter) == 0 && letter != '_'; });
  return text.substr(0, end - text.begin());
}

/// Lower-case letters alone, as C's macros seldom are.
bool is_plain_word(std::string_view name) {
  return !name.empty() && name != "defined" &&
         std::ranges::all_of(name, [](unsigned char letter) { return std::islower(letter) != 0; });
}

struct Wording {
  bool has_plain_word = false;
  bool has_phrase = false;  ///< Two names with only blanks between, which no C expression has.
};

Wording wording_of(std::string_view text) {
  Wording wording;
  while (!text.empty()) {
    const std::string_view name = first_name(text);
    text = without_indent(text.substr(std::max<std::size_t>(name.size(), 1)));
    wording.has_plain_word |= is_plain_word(name);
    wording.has_phrase |= !name.empty() && name != "defined" && !first_name(text).empty();
  }
  return wording;
}

/// Whether `rest` is what C puts after the directive `name`. `is_joined` says that the name is
/// joined to the #, as it seldom is in a comment.
bool completes(std::string_view name, std::string_view rest, bool is_joined) {
  const std::string_view first = first_name(rest);
  const Wording wording = wording_of(rest);
  if (is_among(name, {"endif", "ifdef", "ifndef", "elifdef", "elifndef", "undef", "pragma"})) {
    return is_joined || name == "endif" || !wording.has_phrase;
  }
  if (is_among(name, {"if", "elif"})) {
    const bool is_surely_c = rest == "0" || rest == "1" || first == "defined";
    return !rest.empty() && !wording.has_phrase && (is_joined || is_surely_c);
  }
  if (name == "else") return is_joined && rest.empty();
  if (name == "define") {
    const bool is_prose = is_plain_word(first) &&
                          is_plain_word(first_name(without_indent(rest.substr(first.size()))));
    return !first.empty() && (is_joined ? !is_prose : !wording.has_plain_word);
  }
  if (is_among(name, {"include", "include_next", "import", "embed"})) {
    const bool is_file = rest.size() > 2 && (rest.front() == '<' || rest.front() == '"') &&
                         rest.find_first_of(">\"", 1) == rest.size() - 1;
    return is_file || (is_joined && !rest.empty() && first == rest && !is_plain_word(first));
  }
  if (is_among(name, {"error", "warning"})) return is_joined && rest.starts_with('"');
  return name == "line" && is_joined && rest.ends_with('"');
}

}  // namespace

std::string_view directive_in(std::string_view line) {
  line = without_indent(line);
  while (line.starts_with("/*") && line.find("*/", 2) != line.npos)
    line = without_indent(line.substr(line.find("*/", 2) + 2));
  if (!line.starts_with('#')) return {};
  const bool is_joined = !first_name(line.substr(1)).empty();
  line = without_indent(line.substr(1));
  const std::string_view name = first_name(line);
  line = line.substr(0, std::min(line.find("//"), line.find("/*"))).substr(name.size());
  return completes(name, without_indent(line), is_joined) ? name : std::string_view();
}

}  // namespace segdrv::script
