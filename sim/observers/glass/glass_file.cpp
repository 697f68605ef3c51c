#include "sim/observers/glass/glass_file.hpp"

#include <fmt/core.h>
#include <toml++/toml.h>

#include <algorithm>
#include <set>
#include <utility>

#include "sim/base/line_reader.hpp"
#include "sim/base/numbers.hpp"
#include "sim/base/text.hpp"
#include "sim/observers/glass/toml_limits.hpp"
#include "sim/part/part.hpp"

namespace segdrv {
namespace {

constexpr int kGlassFormat = 1;
constexpr int kHighestPin = 999;
constexpr std::int64_t kLargestGlassFile = 256 * 1024;
constexpr std::size_t kLongestGlassLine = 2000;

std::optional<int> parse_pin(std::string_view word) {
  const std::optional<int> pin = parse_whole<int>(word);
  return pin <= kHighestPin ? pin : std::nullopt;
}

/// A key in lower case, with its value.
class Entry {
 public:
  Entry(const toml::key& key, const toml::node& node, const std::string& file)
      : key_{to_lower(key.str()), file, key.source().begin.line}, node_(&node) {}

  [[nodiscard]] const std::string& key() const { return key_.value; }
  [[noreturn]] void fail(const std::string& cause) const { key_.fail(cause); }

  /// In the order of the file, so that the first fault is the one reported.
  static std::vector<Entry> all(const toml::table& table, const std::string& file) {
    std::multimap<std::int64_t, Entry> by_line;
    for (const auto& [key, node] : table) {
      by_line.emplace(key.source().begin.line, Entry(key, node, file));
    }
    std::vector<Entry> entries;
    std::set<std::string> keys;
    for (const auto& [line, entry] : by_line) {
      if (!keys.insert(entry.key()).second) entry.fail(quote(entry.key()) + " is given twice");
      entries.push_back(entry);
    }
    return entries;
  }

  [[nodiscard]] std::vector<Entry> table() const {
    if (!node_->is_table()) fail(fmt::format("{} must be a table: [{}]", quote(key()), key()));
    return all(*node_->as_table(), key_.file);
  }

  [[nodiscard]] Located<std::string> text() const {
    if (!node_->is_string()) fail(quote(key()) + " must be text in quotes");
    return located(node_->as_string()->get());
  }

  [[nodiscard]] Located<std::string> path() const {
    Located<std::string> path = text();
    if (path.value.empty() || printable(path.value) != path.value) {
      fail(fmt::format("{} must name a file, not {}", quote(key()), quote(path.value)));
    }
    return path;
  }

  [[nodiscard]] Located<int> integer(int lowest, int highest) const {
    std::optional<std::int64_t> number = node_->value_exact<std::int64_t>();
    if (node_->is_string()) number = parse_pin(node_->as_string()->get());
    if (!number || *number < lowest || *number > highest) {
      fail(fmt::format("{} must be a whole number from {} to {}", quote(key()), lowest, highest));
    }
    return located(static_cast<int>(*number));
  }

  /// From "a b c", "a, b, c" or ["a", "b", "c"].
  [[nodiscard]] GlassFile::Words words() const { return words_of(*node_); }

  [[nodiscard]] std::vector<GlassFile::Words> lines() const {
    if (!node_->is_array()) return {words()};
    if (node_->as_array()->empty()) fail(quote(key()) + " is empty");
    std::vector<GlassFile::Words> lines;
    for (const toml::node& line : *node_->as_array()) lines.push_back(words_of(line));
    return lines;
  }

  /// Words like `5`, `12-5` and `-`; and `5+9` if there are `ties` to record it in.
  [[nodiscard]] GlassFile::Pins pins(std::size_t most, std::map<int, int>* ties = nullptr) const {
    std::vector<int> pins;
    for (const std::string& word : words().value) {
      if (word == "-") {
        pins.push_back(kNoPin);
      } else if (ties != nullptr && word.find('+') != std::string::npos) {
        append_tied(word, pins, *ties);
      } else {
        append_range(word, pins);
      }
      if (pins.size() > most) fail(fmt::format("{} has more than {} pins", quote(key()), most));
    }
    if (pins.empty()) fail(quote(key()) + " names no pin");
    for (const int pin : pins) {
      if (ties != nullptr && ties->contains(pin)) fail(fmt::format("pin {} is listed twice", pin));
    }
    return located(std::move(pins));
  }

  [[nodiscard]] Located<std::vector<double>> sizes() const {
    const std::string cause = "'sizes' must be a list of numbers from 0.2 to 5, one for each row";
    if (!node_->is_array()) fail(cause);
    std::vector<double> sizes;
    for (const toml::node& element : *node_->as_array()) {
      const double size = element.value_or(0.0);
      if (!(size >= 0.2 && size <= 5)) fail(cause);
      sizes.push_back(size);
    }
    return located(std::move(sizes));
  }

  [[nodiscard]] Lettering lettering() const {
    const std::vector<std::string> names = words().value;
    Lettering lettering;
    bool is_valid = names.size() == lettering.size();
    for (std::size_t index = 0; is_valid && index < names.size(); ++index) {
      const std::string name = to_lower(names[index]);
      const bool is_letter =
          name.size() == 1 && name[0] >= (index == 0 ? 'g' : 'h') && name[0] <= 'z';
      is_valid =
          (is_letter || name == "g1" || name == "g2") && std::ranges::count(lettering, name) == 0;
      lettering[index] = name;
    }
    if (!is_valid) {
      fail(
          "'lettering' must name the eight inner segments, clockwise from the left half of the "
          "middle bar, such as \"g h j k m n p q\"");
    }
    return lettering;
  }

  /// 3, 3.0 or "3.0 V".
  [[nodiscard]] double volts() const {
    std::optional<double> volts = node_->value<double>();
    if (std::string_view text = trim(node_->value_or(std::string_view())); !text.empty()) {
      volts = take_number(text);
      if (!text.empty() && to_lower(trim(text)) != "v") volts.reset();
    }
    if (!(volts >= 1 && volts <= 20)) fail("'volts' must be a number from 1 to 20, such as 3.0");
    return *volts;
  }

 private:
  template <typename T>
  [[nodiscard]] Located<T> located(T value) const {
    return {std::move(value), key_.file, key_.line};
  }

  [[nodiscard]] GlassFile::Words words_of(const toml::node& node) const {
    GlassFile::Words words{{}, key_.file, node.source().begin.line};
    if (const toml::array* list = node.as_array()) {
      for (const toml::node& element : *list) append_words(element, words.value);
    } else {
      append_words(node, words.value);
    }
    return words;
  }

  void append_words(const toml::node& node, std::vector<std::string>& words) const {
    if (node.is_integer()) return words.push_back(std::to_string(node.as_integer()->get()));
    if (!node.is_string()) fail(quote(key()) + " must be words in quotes, or a list of them");

    const std::vector<std::string> entries = split_entries(node.as_string()->get());
    if (entries.empty()) words.emplace_back("-");
    words.insert(words.end(), entries.begin(), entries.end());
  }

  void append_range(std::string_view word, std::vector<int>& pins) const {
    const std::size_t dash = word.find('-');
    const auto first = parse_pin(word.substr(0, dash));
    const auto last = dash == std::string_view::npos ? first : parse_pin(word.substr(dash + 1));
    if (!first || !last) fail(quote(word) + " is not a pin number, a range such as 12-5, or -");
    const int direction = *first <= *last ? 1 : -1;
    for (int pin = *first; pin != *last + direction; pin += direction) {
      if (std::ranges::count(pins, pin) > 0) fail(fmt::format("pin {} is listed twice", pin));
      pins.push_back(pin);
    }
  }

  void append_tied(std::string_view word, std::vector<int>& pins, std::map<int, int>& ties) const {
    for (std::size_t start = 0; start <= word.size();) {
      const std::string_view number = word.substr(start, word.find('+', start) - start);
      const std::optional<int> pin = parse_pin(number);
      if (!pin) fail(quote(word) + " is not pins on one line, such as 5+9");
      if (start == 0) {
        append_range(number, pins);
      } else if (!ties.emplace(*pin, pins.back()).second) {
        fail(fmt::format("pin {} is listed twice", *pin));
      }
      start += number.size() + 1;
    }
  }

  Located<std::string> key_;
  const toml::node* node_;
};

toml::table parse_toml(const InputFile& input, const std::string& name) {
  if (input.size() > kLargestGlassFile) {
    throw InputError(name, 1, "too large for a glass file, whose limit is 256 KiB");
  }
  const InputFile renamed = InputFile::from_memory(name, input.head(kLargestGlassFile));
  std::string text;
  LineReader reader(renamed);
  while (const auto line = reader.next()) {
    if (line->size() > kLongestGlassLine) {
      reader.fail(fmt::format("the line is longer than {} bytes", kLongestGlassLine));
    }
    text += with_plain_spaces(*line) + '\n';
  }
  check_toml_limits(text, name);
  try {
    return toml::parse(text);
  } catch (const toml::parse_error& error) {
    throw InputError(name, std::max<std::int64_t>(error.source().begin.line, 1),
                     fmt::format("not valid TOML: {}", printable(error.description())));
  }
}

[[noreturn]] void fail_unknown_key(const Entry& entry, std::string_view known) {
  entry.fail(fmt::format("unknown key {}; the keys here are {}", quote(entry.key()), known));
}

/// "COM 1" and "not connected" are one entry each, though they hold a space.
GlassFile::Words join_phrases(GlassFile::Words row) {
  const std::set<std::string> phrases = {"not connected", "not used", "no connection", "no connect",
                                         "n. c."};
  std::vector<std::string> entries;
  for (const std::string& word : row.value) {
    const std::string before = entries.empty() ? "" : to_lower(entries.back());
    const bool is_common =
        (before == "com" || before == "common" || before == "bp") && parse_pin(word);
    if (is_common || phrases.contains(before + " " + to_lower(word))) {
      entries.back() += word;
    } else {
      entries.push_back(word);
    }
  }
  row.value = std::move(entries);
  return row;
}

void read_pins(const Entry& table, GlassFile& file) {
  for (const Entry& entry : table.table()) {
    const auto pin = parse_pin(entry.key());
    if (!pin) {
      entry.fail(fmt::format("{} is not a pin number from 0 to {}; other keys go above [pins]",
                             quote(entry.key()), kHighestPin));
    }
    if (!file.pins.emplace(*pin, join_phrases(entry.words())).second) {
      entry.fail(fmt::format("pin {} is given twice", *pin));
    }
  }
}

void read_wiring(const Entry& table, GlassFile& file) {
  for (const Entry& entry : table.table()) {
    if (entry.key() == "com") {
      file.com = entry.pins(kComs);
    } else if (entry.key() == "seg") {
      file.seg = entry.pins(kMostSegs, &file.seg_ties);
    } else if (entry.key() == "first_seg") {
      file.first_seg = entry.integer(0, kMostSegs - 1);
    } else {
      fail_unknown_key(entry, "com, seg and first_seg");
    }
  }
}

void check_format(const Entry& entry) {
  const int format = entry.integer(1, 1'000'000).value;
  if (format > kGlassFormat) {
    entry.fail(fmt::format("format {} needs a newer segdrv; this one reads format {}", format,
                           kGlassFormat));
  }
}

}  // namespace

std::string with_plain_spaces(std::string_view line) {
  std::string spaced(line);
  for (const std::string_view space :
       {"\u00a0", "\u2002", "\u2003", "\u2009", "\u202f", "\u3000"}) {
    for (std::size_t at = 0; (at = spaced.find(space, at)) != std::string::npos;) {
      spaced.replace(at, space.size(), " ");
    }
  }
  return spaced;
}

std::vector<std::string> split_entries(std::string_view text) {
  constexpr std::string_view kSeparators = " \t\n,|";
  std::vector<std::string> entries;
  for (std::size_t end = 0, start = 0;
       (start = text.find_first_not_of(kSeparators, end)) != std::string_view::npos;) {
    end = text.find_first_of(kSeparators, start);
    entries.emplace_back(text.substr(start, end - start));
  }
  return entries;
}

void GlassFile::inherit(GlassFile base) {
  const auto fill = [](auto& own, auto& inherited) {
    if (!own) own = std::move(inherited);
  };
  pins.merge(base.pins);
  // Sizes belong to the rows that they came with.
  if (!rows) fill(sizes, base.sizes);
  fill(volts, base.volts);
  fill(artwork, base.artwork);
  fill(rows, base.rows);
  fill(lettering, base.lettering);
  fill(undecided, base.undecided);
  fill(commons, base.commons);
  fill(com, base.com);
  if (!seg) seg_ties = std::move(base.seg_ties);
  fill(seg, base.seg);
  fill(first_seg, base.first_seg);
}

GlassFile read_glass_file(const InputFile& input) {
  const std::string name = printable(input.name());
  const toml::table document = parse_toml(input, name);
  const std::vector<Entry> entries = Entry::all(document, name);
  // First, since a newer format explains any unknown key.
  for (const Entry& entry : entries) {
    if (entry.key() == "format") check_format(entry);
  }

  GlassFile file;
  for (const Entry& entry : entries) {
    if (entry.key() == "description") {
      file.description = printable(entry.text().value);
    } else if (entry.key() == "extends") {
      file.extends = entry.text();
    } else if (entry.key() == "volts") {
      file.volts = entry.volts();
    } else if (entry.key() == "lettering") {
      file.lettering = entry.lettering();
    } else if (entry.key() == "undecided") {
      file.undecided = entry.words();
    } else if (entry.key() == "artwork") {
      file.artwork = entry.path();
    } else if (entry.key() == "commons") {
      file.commons = entry.pins(kComs);
    } else if (entry.key() == "rows") {
      file.rows = entry.lines();
    } else if (entry.key() == "sizes") {
      file.sizes = entry.sizes();
    } else if (entry.key() == "pins") {
      read_pins(entry, file);
    } else if (entry.key() == "wiring") {
      read_wiring(entry, file);
    } else if (entry.key() != "format") {
      fail_unknown_key(
          entry,
          "format, description, extends, volts, artwork, lettering, undecided, commons, "
          "rows, sizes, pins and wiring");
    }
  }
  if (file.pins.empty() && !file.extends && !file.artwork) {
    throw InputError(name, 1, "a glass file needs a [pins] table, or 'extends'");
  }
  return file;
}

}  // namespace segdrv
