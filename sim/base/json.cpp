#include "sim/base/json.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

// Only its printing of numbers is wanted, and the whole library takes seconds to compile.
#if __has_include(<nlohmann/detail/conversions/to_chars.hpp>)
#include <nlohmann/detail/conversions/to_chars.hpp>
#else
#include <nlohmann/json.hpp>
#endif

#include "sim/base/unicode.hpp"

namespace segdrv {
namespace {

bool is_plain_in_json(char c) { return c >= ' ' && c <= '~' && c != '"' && c != '\\'; }

/// Unicode asks for one U+FFFD for all that could have begun a character.
std::size_t broken_character_length(std::string_view text) {
  for (const std::size_t length : {3, 2}) {
    const std::string completed = std::string(text.substr(0, length)) + "\x80\x80";
    if (length <= text.size() && first_character(completed).length > length) return length;
  }
  return 1;
}

/// Returns how many bytes of `text` it took.
std::size_t append_escaped_character(std::string& json, std::string_view text) {
  constexpr std::string_view kEscaped = "\"\\\b\f\n\r\t";
  constexpr std::string_view kLetters = "\"\\bfnrt";
  const Utf8Character character = first_character(text);
  if (const std::size_t at = kEscaped.find(text.front()); at != std::string_view::npos) {
    json.append(1, '\\').append(1, kLetters[at]);
  } else if (character.code < ' ') {
    json += fmt::format("\\u{:04x}", static_cast<int>(character.code));
  } else {
    append_utf8(json, character.code);
  }
  return character.valid ? character.length : broken_character_length(text);
}

}  // namespace

void append_json_string(std::string& json, std::string_view text) {
  json += '"';
  while (true) {
    const std::size_t plain = std::ranges::find_if_not(text, is_plain_in_json) - text.begin();
    json += text.substr(0, plain);
    if (plain == text.size()) break;
    text.remove_prefix(plain + append_escaped_character(json, text.substr(plain)));
  }
  json += '"';
}

// fmt would now and then choose other last digits than the released reports have.
Json::Json(double value) {
  if (!std::isfinite(value)) return;
  std::array<char, 64> digits{};
  text_.assign(digits.data(),
               nlohmann::detail::to_chars(digits.data(), digits.data() + digits.size(), value));
}

Json::Json(std::string_view text) {
  text_.clear();
  append_json_string(text_, text);
}

Json Json::array() {
  Json json;
  json.kind_ = Kind::Array;
  return json;
}

Json& Json::operator[](std::string_view name) {
  kind_ = Kind::Object;
  const auto found = std::ranges::find(names_, name);
  if (found != names_.end()) return items_[found - names_.begin()];
  names_.emplace_back(name);
  return items_.emplace_back();
}

Json& Json::emplace_back() {
  kind_ = Kind::Array;
  return items_.emplace_back();
}

void Json::push_back(Json item) { emplace_back() = std::move(item); }

std::string Json::dump(int indent) const {
  std::string out;
  append_to(out, indent, 0);
  return out;
}

void Json::append_to(std::string& out, int indent, int depth) const {
  if (kind_ == Kind::Scalar) {
    out += text_;
    return;
  }
  const auto new_line = [&](int level) {
    if (indent > 0) out.append(1, '\n').append(static_cast<std::size_t>(indent) * level, ' ');
  };
  out += kind_ == Kind::Object ? '{' : '[';
  for (std::size_t n = 0; n < items_.size(); ++n) {
    if (n > 0) out += ',';
    new_line(depth + 1);
    if (kind_ == Kind::Object) {
      append_json_string(out, names_.at(n));
      out += indent > 0 ? ": " : ":";
    }
    items_[n].append_to(out, indent, depth + 1);
  }
  if (!items_.empty()) new_line(depth);
  out += kind_ == Kind::Object ? '}' : ']';
}

}  // namespace segdrv
