#include "sim/sources/script/words.hpp"

#include <algorithm>
#include <array>

#include "sim/base/numbers.hpp"
#include "sim/base/text.hpp"

namespace segdrv::script {
namespace {

// Text pasted from a web page or a word processor brings the no-break space and curly quotes.
constexpr std::array<std::string_view, 6> kSeparators{" ", "\t", "\n", ",", "\u00a0", "\u202f"};
constexpr std::array<std::string_view, 3> kQuotes{"\"", "\u201c", "\u201d"};
constexpr std::array<std::string_view, 3> kMicros{"\u00b5", "\u03bc", "\u039c"};

// The length of the one of `choices` that `text` begins with, or 0.
std::size_t match(std::string_view text, std::span<const std::string_view> choices) {
  for (const std::string_view choice : choices) {
    if (!text.empty() && text.front() == choice.front() && text.starts_with(choice))
      return choice.size();
  }
  return 0;
}

std::uint8_t parse_byte(const std::string& word) {
  std::string_view digits = word;
  const bool binary = digits.starts_with("0b") && digits.size() > 2 && !digits.ends_with('h');
  if (binary || digits.starts_with("0x")) {
    digits.remove_prefix(2);
    if (digits.ends_with('u')) digits.remove_suffix(1);
  } else if (digits.ends_with('h')) {
    digits.remove_suffix(1);
    if (digits.size() == 3 && digits.front() == '0') digits.remove_prefix(1);  // 0EAh
  }
  const auto value = parse_whole<std::uint8_t>(digits, binary ? 2 : 16);
  if (!value || digits.size() > (binary ? 8 : 2)) {
    throw InputError(quote(word) + " is not a hex byte; write 7c, 0x7c or 7Ch");
  }
  return *value;
}

// Above 15 for any other character.
std::size_t hex_digit(char c) {
  if (c >= '0' && c <= '9') return c - '0';
  const int lower = c | ('a' - 'A');
  return lower >= 'a' && lower <= 'f' ? lower - 'a' + 10 : 16;
}

// Such as 7c, which is no C.
bool is_bare_hex(const std::string& word) {
  return word.size() <= 2 && parse_whole(word, 16) && !parse_whole(word);
}

// In C, 12 is decimal and 012 is octal.
std::uint8_t parse_c_byte(const std::string& word) {
  if (!parse_whole(word)) return parse_byte(word);
  if (word.size() > 1 && word.front() == '0' && parse_whole(word) > 7) {
    throw InputError(quote(word) + " is ambiguous in braces; write 0x before a hex byte");
  }
  const auto value = parse_whole<std::uint8_t>(word);
  if (!value) throw InputError(quote(word) + " is more than a byte holds");
  return *value;
}

// The length of the comment that `text` begins with, or 0.
std::size_t comment_length(std::string_view text) {
  if (text.starts_with('#') || text.starts_with("//"))
    return std::min(text.find('\n'), text.size());
  if (!text.starts_with("/*")) return 0;
  const std::size_t end = text.find("*/", 2);
  if (end == text.npos) throw InputError("a /* comment must end on its line");
  return end + 2;
}

bool ends_word(std::string_view rest) {
  const char next = rest.front();
  if ((next >= '0' && next <= '9') || (next >= 'a' && next <= 'z')) return false;
  return std::string_view("={};\"").find(next) != std::string::npos || comment_length(rest) != 0 ||
         match(rest, kSeparators) != 0;
}

[[noreturn]] void missing(std::string_view what) {
  throw InputError("expected " + std::string(what) + " before the end of the line");
}

}  // namespace

std::string in_quotes(std::string_view text) {
  std::string quoted = "\"";
  for (; !text.empty(); text.remove_prefix(1)) {
    if (text.front() == '\\' || match(text, kQuotes) != 0) quoted += '\\';
    quoted += text.front();
  }
  return quoted + '"';
}

Words::Words(std::string_view line) : rest_(line) { skip(0); }

bool Words::at_end() const {
  return rest_.empty() || (rest_.front() == ';' && Words(rest_.substr(1)).rest_.empty());
}

void Words::expect_end() const {
  if (!at_end()) throw InputError("unexpected " + quote(peek()) + " after the statement");
}

std::string Words::peek() const { return to_lower(rest_.substr(0, word_length())); }

bool Words::accept(std::string_view keyword) {
  if (peek() != keyword) return false;
  skip(keyword.size());
  return true;
}

std::string Words::word(std::string_view what) {
  if (at_end()) missing(what);
  std::string found = peek();
  skip(found.size());
  return found;
}

std::string Words::text(std::string_view what) {
  if (at_end()) missing(what);
  if (const std::size_t opening = match(rest_, kQuotes)) return quoted_text(opening);
  const std::string_view found = rest_.substr(0, std::min(rest_.find('#'), rest_.find(" //")));
  skip(found.size());
  return std::string(trim(found));
}

std::string Words::name(std::string_view what) {
  if (const std::size_t opening = match(rest_, kQuotes)) return quoted_text(opening);
  if (at_end()) missing(what);
  const std::string_view found = rest_.substr(0, rest_.find_first_of(" \t"));
  skip(found.size());
  return std::string(found);
}

std::string Words::value(std::string_view what) {
  const std::size_t opening = match(rest_, kQuotes);
  return opening != 0 ? to_lower(quoted_text(opening)) : word(what);
}

std::vector<std::uint8_t> Words::bytes() {
  std::vector<std::uint8_t> bytes;
  bytes.reserve(rest_.size() / 3 + 1);
  // Nearly all of a long script is bytes such as "7c ", which need none of the rules below.
  for (; rest_.size() > 3 && rest_[2] == ' ' && rest_[3] >= '0' && rest_[3] <= 'z';
       rest_.remove_prefix(3)) {
    const std::size_t high = hex_digit(rest_[0]);
    const std::size_t low = hex_digit(rest_[1]);
    if (high > 15 || low > 15) break;
    bytes.push_back(static_cast<std::uint8_t>(high << 4 | low));
  }
  for (std::string next = peek();
       !next.empty() && next != "read" && next != "bits" && next != "restart"; next = peek()) {
    if (!accept("{")) {
      bytes.push_back(parse_byte(word("a byte")));
      continue;
    }
    std::vector<std::string> items;
    while (!accept("}")) items.push_back(word("the closing brace"));
    const bool is_c = std::ranges::none_of(items, is_bare_hex);
    for (const std::string& item : items)
      bytes.push_back(is_c ? parse_c_byte(item) : parse_byte(item));
  }
  return bytes;
}

bool Words::level() { return count("a level", 0, 1) == 1; }

std::int64_t Words::count(std::string_view what, std::int64_t least, std::int64_t most) {
  const std::string found = word(what);
  const auto value = parse_whole(found);
  if (!value || *value < least || *value > most) {
    throw InputError("expected " + std::string(what) + " from " + std::to_string(least) + " to " +
                     std::to_string(most) + ", not " + quote(found));
  }
  return *value;
}

Words::Quantity Words::quantity(std::string_view what) {
  if (at_end()) missing(what);
  const std::optional<double> number = take_number(rest_);
  if (!number) throw InputError("expected " + std::string(what) + ", not " + quote(peek()));
  if (rest_.starts_with(',')) {
    throw InputError("a comma in a number is ambiguous; write 0.5 or 32768");
  }
  skip(0);
  std::string unit = word("a unit");
  if (const std::size_t micro = match(unit, kMicros)) unit.replace(0, micro, "u");
  return {*number, unit};
}

void Words::skip(std::size_t length) {
  do {
    rest_.remove_prefix(length);
    length = std::max(match(rest_, kSeparators), comment_length(rest_));
  } while (length != 0);
}

// Each of `={};` is a word of its own, and a quote may follow a word without a blank.
std::size_t Words::word_length() const {
  if (at_end()) return 0;
  if (std::string_view("={};").find(rest_.front()) != std::string::npos) return 1;
  std::size_t length = 1;
  while (length < rest_.size() && !ends_word(rest_.substr(length))) ++length;
  return length;
}

std::string Words::quoted_text(std::size_t opening) {
  std::string found;
  for (std::size_t at = opening; at < rest_.size(); ++at) {
    if (const std::size_t closing = match(rest_.substr(at), kQuotes)) {
      skip(at + closing);
      return found;
    }
    const std::string_view after = rest_.substr(at + 1);
    if (rest_[at] == '\\' && (after.starts_with('\\') || match(after, kQuotes) != 0)) ++at;
    found += rest_[at];
  }
  throw InputError("the closing quote is missing");
}

}  // namespace segdrv::script
