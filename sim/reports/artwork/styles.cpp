#include "sim/reports/artwork/styles.hpp"

#include <algorithm>
#include <array>
#include <span>
#include <tuple>

#include "sim/base/text.hpp"
#include "sim/reports/artwork/allow_list.hpp"

namespace segdrv::svg {
namespace {

constexpr std::size_t kLargestSheets = 1 << 20;
// Work is counted in bytes compared or copied, with a charge for each step.
constexpr std::size_t kMostStyleWork = 200'000'000;
constexpr std::size_t kStepWork = 50;

/// The parts that are not blank.
std::vector<std::string_view> split(std::string_view text, std::string_view separators) {
  std::vector<std::string_view> parts;
  while (!text.empty()) {
    const std::size_t end = std::min(text.find_first_of(separators), text.size());
    if (const std::string_view part = trim(text.substr(0, end)); !part.empty())
      parts.push_back(part);
    text.remove_prefix(std::min(end + 1, text.size()));
  }
  return parts;
}

std::string without_comments(std::string_view css) {
  std::string kept;
  for (std::size_t at = 0; (at = css.find("/*")) != std::string_view::npos;) {
    kept += css.substr(0, at);
    const std::size_t end = css.find("*/", at + 2);
    css.remove_prefix(end == std::string_view::npos ? css.size() : end + 2);
  }
  return kept.append(css);
}

/// One name of a selector: "path", ".lit", "#a" or "*". They are tested from the last to the first.
struct Test {
  enum class On { Same, Parent, Ancestor };
  std::string name;
  On next = On::Same;  ///< Where the test before it applies.
};

/// Empty for a selector with more than names, spaces and `>`.
std::vector<Test> parse_selector(std::string_view text) {
  constexpr std::size_t kLongestSelector = 500;
  if (text.size() > kLongestSelector || text.find_first_of("[]:+~\\()|@") != std::string_view::npos)
    return {};
  std::vector<Test> tests;
  Test::On next = Test::On::Same;
  while (!text.empty()) {
    if (text.front() == '>') {
      next = Test::On::Parent;
    } else if (!trim(text.substr(0, 1)).empty()) {
      const std::string_view name = text.substr(0, text.find_first_of(".#> \t\n\r", 1));
      tests.push_back({std::string(name), next});
      next = Test::On::Same;
      text.remove_prefix(name.size() - 1);
    } else if (next == Test::On::Same) {
      next = Test::On::Ancestor;
    }
    text.remove_prefix(1);
  }
  return tests;
}

struct Declaration {
  std::string name;
  std::string value;
  bool important = false;
};

struct Rule {
  std::vector<Test> selector;
  std::array<int, 3> specificity{};
  std::size_t block = 0;  ///< Its declarations. A later one has a higher number.
};

class Cascade {
 public:
  explicit Cascade(Document& document) : document_(&document) {}

  void run() {
    std::size_t bytes = 0;
    for (const Element& element : document_->elements()) {
      if (element.name != "style") continue;
      const std::string sheet = element.content();
      bytes += sheet.size();
      if (bytes > kLargestSheets)
        document_->fail(element, "the style sheets are larger than 1 MiB");
      read_sheet(without_comments(sheet), element.line);
    }
    for (Element& element : document_->elements()) {
      if (!element.name.empty()) style(element);
    }
  }

 private:
  void read_sheet(std::string_view css, std::int64_t line) {
    std::size_t start = 0;
    std::size_t open = 0;
    int depth = 0;
    for (std::size_t at = 0; at < css.size(); ++at) {
      if (css[at] == ';' && depth == 0) {
        const std::string_view statement = trim(css.substr(start, at - start));
        if (statement.starts_with("@import")) document_->leave_out("'@import'", line);
        start = at + 1;
      } else if (css[at] == '{' && depth++ == 0) {
        open = at;
      } else if (css[at] == '}' && depth > 0 && --depth == 0) {
        read_rule(trim(css.substr(start, open - start)), css.substr(open + 1, at - open - 1), line);
        start = at + 1;
      }
    }
  }

  void read_rule(std::string_view selectors, std::string_view block, std::int64_t line) {
    if (selectors.starts_with('@')) {
      return document_->leave_out(quote(selectors.substr(0, selectors.find_first_of(" \t\n("))),
                                  line);
    }
    blocks_.push_back(read_block(block, line));
    for (const std::string_view text : split(selectors, ",")) {
      Rule rule{.selector = parse_selector(text), .block = blocks_.size() - 1};
      if (rule.selector.empty()) {
        document_->leave_out("a CSS selector", line);
        continue;
      }
      for (const Test& test : rule.selector) {
        if (test.name != "*")
          ++rule.specificity[test.name[0] == '#' ? 0 : test.name[0] == '.' ? 1 : 2];
      }
      const std::string last = rule.selector.back().name;
      rules_[last].push_back(std::move(rule));
    }
  }

  std::vector<Declaration> read_block(std::string_view block, std::int64_t line) {
    std::vector<Declaration> declarations;
    for (const std::string_view text : split(block, ";")) {
      const std::size_t colon = text.find(':');
      const std::string name = to_lower(trim(text.substr(0, colon)));
      if (colon == std::string_view::npos || !is_property(name)) continue;
      const std::size_t mark = text.find('!', colon);
      const std::string_view value = trim(text.substr(0, mark).substr(colon + 1));
      if (!is_plain_value(value) && (is_css_only(name) || !parse_url(value))) {
        document_->leave_out("a value of " + name, line);
        continue;
      }
      declarations.push_back({(is_css_only(name) ? std::string(kCssOnlyPrefix) : "") + name,
                              std::string(value), mark != std::string_view::npos});
    }
    return declarations;
  }

  void spend(std::size_t bytes, const Element& element) {
    work_ += kStepWork + bytes;
    if (work_ > kMostStyleWork)
      document_->fail(element, "the drawing's CSS is too much work to apply");
  }

  /// Those that a test may ask for.
  std::vector<std::string> names_of(const Element& element) {
    std::vector<std::string> names{"*", element.name, "#" + std::string(element.get("id"))};
    spend(element.name.size() + names.back().size() + element.get("class").size(), element);
    for (const std::string_view name : split(element.get("class"), " \t\n")) {
      spend(0, element);
      names.push_back("." + std::string(name));
    }
    return names;
  }

  bool matches(std::span<const Test> tests, const Element& element) {
    spend(kStepWork, element);
    if (std::ranges::count(names_of(element), tests.back().name) == 0) return false;
    const auto before = tests.first(tests.size() - 1);
    if (before.empty()) return true;
    if (tests.back().next == Test::On::Same) return matches(before, element);
    for (const Element* outer = element.parent; outer != nullptr; outer = outer->parent) {
      if (matches(before, *outer)) return true;
      if (tests.back().next == Test::On::Parent) break;
    }
    return false;
  }

  void style(Element& element) {
    std::vector<const Rule*> matching;
    for (const std::string& name : names_of(element)) {
      const auto found = rules_.find(name);
      if (found == rules_.end()) continue;
      for (const Rule& rule : found->second) {
        if (matches(rule.selector, element)) matching.push_back(&rule);
      }
    }
    std::ranges::sort(matching, {},
                      [](const Rule* rule) { return std::tie(rule->specificity, rule->block); });

    const auto own = read_block(without_comments(element.get("style")), element.line);
    element.attributes.erase("style");
    for (const bool important : {false, true}) {
      for (const Rule* rule : matching) set(element, blocks_[rule->block], important);
      set(element, own, important);
    }
  }

  void set(Element& element, const std::vector<Declaration>& declarations, bool important) {
    // A copy takes memory as well as time.
    constexpr std::size_t kCopyWork = 8;
    for (const Declaration& declaration : declarations) {
      spend(0, element);
      if (declaration.important != important) continue;
      spend(kCopyWork * declaration.value.size(), element);
      element.attributes[declaration.name] = declaration.value;
    }
  }

  Document* document_;
  std::vector<std::vector<Declaration>> blocks_;
  std::map<std::string, std::vector<Rule>> rules_;  ///< By the last name of the selector.
  std::size_t work_ = 0;
};

}  // namespace

void apply_styles(Document& document) { Cascade(document).run(); }

}  // namespace segdrv::svg
