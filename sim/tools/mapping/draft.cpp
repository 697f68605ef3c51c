#include "sim/tools/mapping/draft.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "sim/base/text.hpp"
#include "sim/base/unicode.hpp"
#include "sim/observers/glass/icons.hpp"
#include "sim/tools/mapping/pixel_set.hpp"

namespace segdrv::mapping {
namespace {

constexpr int kFirstLoosePin = 100;

using Words = std::vector<std::string>;
using Table = std::map<int, std::array<Words, kComs>>;

std::string toml_string(std::string_view text) {
  std::string quoted = "\"";
  for (const char character : text) {
    if (character == '"' || character == '\\') quoted += '\\';
    quoted += character;
  }
  return quoted + '"';
}

/// A TOML list with a line for every `per_line` words.
std::string toml_lines(const Words& words, std::size_t per_line) {
  std::string lines;
  for (std::size_t first = 0; first < words.size(); first += per_line) {
    const auto line = std::span(words).subspan(first, std::min(per_line, words.size() - first));
    lines += fmt::format("  {},\n", toml_string(join(line, " ")));
  }
  return lines;
}

std::string rows_key(const Draft& draft) {
  if (draft.row_lengths.size() < 2) return "";
  Words icons;
  for (const DraftShape& shape : draft.shapes) {
    const std::string place = place_of_icon(shape.name);
    if (!is_numeral(place.front()) && std::ranges::count(icons, place) == 0) icons.push_back(place);
  }
  std::string rows = toml_lines(icons, kIconsInRow);
  int digit = 0;
  for (const int length : draft.row_lengths) {
    Words digits(length);
    for (std::string& name : digits) name = std::to_string(++digit);
    rows += toml_lines(digits, digits.size());
  }
  return fmt::format("rows = [\n{}]\n", rows);
}

std::string table_rows(const Table& table) {
  constexpr int kNarrowestColumn = 8;
  std::string rows;
  for (const auto& [pin, columns] : table) {
    std::string row;
    for (const Words& names : columns) {
      const std::string entry = names.empty() ? "-" : join(names, "+");
      row += entry + std::string(std::max(kNarrowestColumn - text_width(entry), 1), ' ');
    }
    rows += fmt::format("{:<3} = {}\n", pin, toml_string(trim(row)));
  }
  return rows;
}

}  // namespace

std::string to_toml(const Draft& draft) {
  Table wired;
  Table loose;
  int loose_count = 0;
  for (const DraftShape& shape : draft.shapes) {
    if (shape.pixel) {
      wired[shape.pixel->seg][shape.pixel->com].push_back(shape.name);
    } else {
      loose[kFirstLoosePin + loose_count / kComs][loose_count % kComs].push_back(shape.name);
      ++loose_count;
    }
  }
  const int first = wired.begin()->first;
  const int last = wired.rbegin()->first;
  for (int seg = first; seg < last; ++seg) wired.try_emplace(seg);

  std::string toml = "# Each pin number is a SEG line, and the columns are COM0 to COM3.\n";
  toml += fmt::format("description = {}\n{}", toml_string(draft.description), rows_key(draft));
  if (!draft.undecided.empty()) {
    constexpr std::size_t kNamesInLine = 14;
    toml += fmt::format("\n# The pixels of these shapes are guesses.\nundecided = [\n{}]\n",
                        toml_lines(draft.undecided, kNamesInLine));
  }
  toml += fmt::format("\n[wiring]\nfirst_seg = {0}\nseg = \"{0}-{1}\"\n\n[pins]\n{2}", first, last,
                      table_rows(wired));
  if (!loose.empty()) {
    toml += "\n# These were never seen lit, so they are on no SEG line.\n" + table_rows(loose);
  }
  return toml;
}

LoadedGlass load_draft(const Draft& draft, const PartSpec& part, const std::string& path) {
  const InputFile file = InputFile::from_memory(path, to_toml(draft));
  LoadedGlass loaded = make_glass(path, read_glass_file(file), part);
  std::map<std::string, int> pixels;
  for (const Shape& shape : loaded.glass.shapes()) {
    if (shape.pixel) pixels[shape.name] = number_of(*shape.pixel);
  }
  for (const DraftShape& shape : draft.shapes) {
    if (!shape.pixel) continue;
    if (!pixels.contains(shape.name) || pixels[shape.name] != number_of(*shape.pixel)) {
      throw InputError(quote(shape.name) + " means something else in a glass file; rename it");
    }
  }
  return loaded;
}

std::vector<TableName> names_in_word(const Located<std::string>& word) {
  GlassFile file;
  file.lettering = own_lettering();
  file.pins[0] = {{word.value}, word.file, word.line};
  std::vector<TableName> names = names_in_table(file);
  for (TableName& name : names) name.row = nullptr;
  return names;
}

}  // namespace segdrv::mapping
