// An SVG file as a tree, with its encoding, namespaces and entities resolved.
#pragma once

#include <cstdint>
#include <deque>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "sim/base/input_file.hpp"

namespace segdrv::svg {

inline constexpr int kDeepest = 100;
inline constexpr std::size_t kMostElements = 100'000;

using Strings = std::map<std::string, std::string, std::less<>>;

struct Element {
  std::string name;    ///< Empty for a run of text.
  Strings attributes;  ///< XLink's `href` and Inkscape's `label` are here without their prefixes.
  std::string text;    ///< Of a run of text.
  std::string title;
  std::vector<const Element*> children;
  const Element* parent = nullptr;
  std::int64_t line = 0;

  [[nodiscard]] bool has(std::string_view key) const { return attributes.contains(key); }
  /// Empty if there is none.
  [[nodiscard]] std::string_view get(std::string_view key) const;
  /// The runs of text directly in it.
  [[nodiscard]] std::string content() const;
};

/// Printable names for a note, each once, with the line of the first.
class NameList {
 public:
  void add(std::string_view name, std::int64_t line);
  [[nodiscard]] bool empty() const { return names_.empty(); }
  [[nodiscard]] std::int64_t line() const { return line_; }
  /// "'a', 'b' and 3 more"
  [[nodiscard]] std::string text() const;

 private:
  std::map<std::string, std::size_t> names_;  ///< With their places in the order of coming.
  std::int64_t line_ = 0;
};

class Document {
 public:
  /// Elements of other namespaces are dropped. Throws `InputError`.
  explicit Document(const InputFile& file);
  Document(const Document&) = delete;
  Document& operator=(const Document&) = delete;

  [[nodiscard]] const Element& root() const { return elements_.front(); }
  std::deque<Element>& elements() { return elements_; }
  /// What "#id" names, or null.
  [[nodiscard]] const Element* find(std::string_view link) const;

  [[noreturn]] void fail(const Element& element, const std::string& cause) const;
  /// Line 0 stands for the whole file.
  void note(std::int64_t line, const std::string& text);
  /// All that is left out shares one note. `what` must be printable.
  void leave_out(std::string_view what, std::int64_t line) { left_out_.add(what, line); }
  [[nodiscard]] std::vector<std::string> notes() const;

 private:
  class Reader;

  [[nodiscard]] std::string located(std::int64_t line, const std::string& text) const;

  std::string file_;
  std::deque<Element> elements_;
  std::map<std::string, const Element*, std::less<>> ids_;
  std::vector<std::string> notes_;
  NameList left_out_;
};

}  // namespace segdrv::svg
