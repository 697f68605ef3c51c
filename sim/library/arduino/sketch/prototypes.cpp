#include "sim/library/arduino/sketch/prototypes.hpp"

#include <algorithm>
#include <map>
#include <set>

namespace segdrv::sketch {
namespace {

using Tokens = std::span<const Token>;

bool is_one_of(const Token& token, std::initializer_list<std::string_view> texts) {
  return std::ranges::find(texts, token.text) != texts.end();
}

int nesting(const Token& token) {
  return is_one_of(token, {"(", "[", "{"}) ? 1 : is_one_of(token, {")", "]", "}"}) ? -1 : 0;
}

/// What the tokens before a brace declare.
struct Head {
  bool ends_with_brace = false;  ///< A function or a namespace, and not a class or a variable.
  std::string_view name;         ///< Only of a function that can have a prototype.
};

Head read_head(Tokens head) {
  if (head.empty()) return {};
  const bool is_linkage = head.size() == 2 && head[0].text == "extern";
  if (is_linkage || std::ranges::count(head, "namespace", &Token::text) > 0) return {true};
  int depth = 0;
  int angles = 0;
  for (std::size_t at = 0; at < head.size(); depth += nesting(head[at++])) {
    const std::string_view text = head[at].text;
    if (depth > 0) continue;
    if (text == "operator") return {true};
    angles += text == "<" ? 1 : text == ">" ? -1 : 0;
    if (angles > 0 || at == 0) continue;
    if (text == "=") return {};
    const Token& name = head[at - 1];
    if (text != "(" || is_one_of(name, {"__attribute__", "alignas", "decltype"})) continue;

    const bool is_plain = at >= 2 && name.is_word() && !is_one_of(head[at - 2], {"::", "~"}) &&
                          !is_one_of(head[std::min(at + 1, head.size() - 1)], {"*", "&"});
    const bool has_default = std::ranges::count(head, "=", &Token::text) > 0;
    return {true, is_plain && !has_default ? name.text : ""};
  }
  return {};
}

/// A declaration or a definition, outside all braces.
struct Item {
  Tokens tokens;
  Tokens head;  ///< Up to its first brace.
  std::string_view function;
};

Item first_item(Tokens tokens) {
  Item item{tokens};
  bool ends_with_brace = false;
  int depth = 0;
  for (std::size_t at = 0; at < tokens.size(); ++at) {
    if (depth == 0 && tokens[at].text == "{" && item.head.empty()) {
      item.head = tokens.first(at);
      const Head head = read_head(item.head);
      ends_with_brace = head.ends_with_brace;
      item.function = head.name;
    }
    depth += nesting(tokens[at]);
    if (depth > 0) continue;
    // A constructor's initializers may have braces too.
    const bool goes_on = at + 1 < tokens.size() && is_one_of(tokens[at + 1], {",", "{", "catch"});
    if (tokens[at].text == ";" || (tokens[at].text == "}" && ends_with_brace && !goes_on)) {
      item.tokens = tokens.first(at + 1);
      break;
    }
  }
  return item;
}

// After a type, or a dot, the same name is something else.
bool is_use(const Token& previous) {
  return previous.is_word()
             ? is_one_of(previous, {"return", "else", "do", "not", "and", "or", "case"})
             : !is_one_of(previous, {".", "->"});
}

std::string spelling(Tokens tokens, bool with_spaces) {
  std::string text;
  const char* end = tokens.front().text.data();
  for (const Token& token : tokens) {
    if (with_spaces && token.text.data() != end) text += ' ';
    text += token.text;
    end = token.text.data() + token.text.size();
  }
  return text;
}

}  // namespace

// The IDE puts all of them above the first function. Here each goes just above the first use, so
// that it may name any type that the use could.
std::vector<Prototype> missing_prototypes(Tokens preprocessed) {
  std::vector<Prototype> prototypes;
  std::map<std::string_view, Token> first_use;
  std::set<std::string> declared;
  Token place;
  Token previous{";"};
  while (!preprocessed.empty()) {
    const Item item = first_item(preprocessed);
    preprocessed = preprocessed.subspan(item.tokens.size());
    const Token& first = item.tokens.front();
    if (first.line != previous.line || first.tab != previous.tab) place = first;

    const auto use = first_use.find(item.function);
    if (item.head.empty()) {
      declared.insert(spelling(item.tokens, false));
    } else if (use != first_use.end() && !declared.contains(spelling(item.head, false) + ';')) {
      prototypes.push_back({spelling(item.head, true) + ';', first, use->second});
    }
    for (const Token& token : item.tokens) {
      if (token.is_word() && is_use(previous)) first_use.try_emplace(token.text, place);
      previous = token;
    }
  }
  std::ranges::stable_sort(prototypes, {}, [](const Prototype& prototype) {
    return std::pair(prototype.before.tab, prototype.before.line);
  });
  return prototypes;
}

}  // namespace segdrv::sketch
