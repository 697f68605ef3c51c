#include "sim/tools/mapping/learn/spelling.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <numeric>
#include <set>
#include <utility>

#include "sim/base/input_error.hpp"
#include "sim/base/unicode.hpp"
#include "sim/observers/glass/font.hpp"

namespace segdrv::mapping {
namespace {

constexpr std::string_view kMarkCharacters = "-'.:";  // In the order of `kMarks`.
constexpr Pieces kMinus = 1;
constexpr std::size_t kLongestText = 64;
constexpr std::size_t kMostRows = 4;
constexpr int kMostSpare = 3;
// A dash or an apostrophe may be a mark or a character, and each doubles the readings.
constexpr std::size_t kMostReadings = 16;

Character::Form form_of(std::string_view text, DigitStyle style) {
  Character::Form form;
  const std::vector<Piece> pieces = strokes_in(style);
  for (const Strokes strokes : shapes_of(text, style)) {
    Pieces shape = 0;
    for (std::size_t index = 0; index < pieces.size(); ++index) {
      if ((strokes & strokes_of(pieces[index])) != 0) shape |= 1U << index;
    }
    form.shapes.push_back(shape);
    form.always &= shape;
    form.ever |= shape;
  }
  return form;
}

/// The cells that one row's text can stand for.
class RowReader {
 public:
  RowReader(std::string_view text, Blanks blanks)
      : characters_(split_characters(text)), blanks_(blanks) {
    read_from(0, {}, 0);
  }

  std::vector<Spread> readings;

 private:
  /// `minus` is waiting for its digit.
  void read_from(std::size_t at, Spread cells, Pieces minus) {
    const bool may_hide_blank = blanks_ == Blanks::Dropped;
    if (at == characters_.size()) {
      if (minus != 0) cells.push_back({.marks = minus});
      if (minus == 0 || may_hide_blank) readings.push_back(std::move(cells));
      return;
    }
    const std::size_t readings_before = readings.size();
    const std::size_t index = kMarkCharacters.find(characters_[at]);
    const Pieces mark = index == std::string_view::npos || minus != 0 ? 0 : 1U << index;
    if (mark == kMinus) {
      if (at == 0 || characters_[at - 1] != "-") read_from(at + 1, cells, kMinus);
    } else if (mark != 0 && (cells.empty() ? may_hide_blank : cells.back().marks < mark)) {
      Spread marked = cells.empty() ? Spread(1) : cells;
      marked.back().marks |= mark;
      read_from(at + 1, std::move(marked), 0);
    }

    const Character* character = find_character(characters_[at]);
    const bool has_enough = readings.size() > readings_before && readings.size() >= kMostReadings;
    if (character == nullptr || has_enough || ++steps_ > kMostSteps) return;
    cells.push_back({character, minus});
    read_from(at + 1, std::move(cells), 0);
  }

  static constexpr std::size_t kMostSteps = 4 * kMostReadings * kLongestText;

  std::vector<std::string_view> characters_;
  Blanks blanks_;
  std::size_t steps_ = 0;
};

std::vector<Spread> row_spreads(std::string_view text, Blanks blanks, int digits) {
  std::vector<Spread> spreads;
  for (const Spread& cells : RowReader(text, blanks).readings) {
    const int room = digits - static_cast<int>(cells.size());
    if (blanks == Blanks::Kept && room != 0) continue;
    // Numbers are mostly set to the right, so that comes first.
    for (int before = room; before >= 0; --before) {
      std::ranges::copy(cells, spreads.emplace_back(digits).begin() + before);
    }
  }
  return spreads;
}

void spread_over(std::string_view text, Blanks blanks, std::span<const int> rows,
                 const Spread& start, std::vector<Spread>& spreads) {
  constexpr std::size_t kMostSpreads = 4096;
  if (rows.empty() || spreads.size() >= kMostSpreads) {
    if (rows.empty() && text.empty()) spreads.push_back(start);
    return;
  }
  const auto go_on = [&](const Spread& row, std::string_view rest) {
    Spread longer = start;
    longer.insert(longer.end(), row.begin(), row.end());
    spread_over(rest, blanks, rows.subspan(1), longer, spreads);
  };
  for (std::size_t end = 1; end <= text.size(); ++end) {
    if (end < text.size() && (text[end] != ' ' || rows.size() == 1)) continue;
    const std::string_view own = text.substr(0, end);
    if (blanks == Blanks::Dropped && trim(own) != own) continue;
    for (const Spread& row : row_spreads(own, blanks, rows.front())) {
      go_on(row, text.substr(std::min(end + 1, text.size())));
    }
  }
  if (blanks == Blanks::Dropped) go_on(Spread(rows.front()), text);
}

/// The text cut at each lone space, which may be the gap between two rows.
std::vector<std::string_view> possible_rows(std::string_view text) {
  std::vector<std::string_view> rows;
  std::size_t start = 0;
  for (std::size_t at = 1; at + 1 < text.size(); ++at) {
    if (text[at] != ' ' || text[at - 1] == ' ' || text[at + 1] == ' ') continue;
    rows.push_back(text.substr(start, at - start));
    start = at + 1;
  }
  rows.push_back(text.substr(start));
  return rows;
}

/// The numbers of digits that these rows can fill. With dropped blanks, only the fewest.
std::set<std::vector<int>> lengths_of(std::span<const std::string_view> rows, Blanks blanks) {
  std::set<std::vector<int>> lengths = {{}};
  for (const std::string_view row : rows) {
    std::set<std::vector<int>> longer;
    for (const Spread& cells : RowReader(row, blanks).readings) {
      for (std::vector<int> start : lengths) {
        start.push_back(std::max(static_cast<int>(cells.size()), 1));
        longer.insert(start);
      }
    }
    lengths = std::move(longer);
  }
  if (blanks == Blanks::Dropped && !lengths.empty()) return {*lengths.begin()};
  return lengths;
}

void add_with_spare_digits(const std::vector<int>& rows,
                           std::map<std::vector<int>, int>& spare_of) {
  spare_of[rows] = 0;
  std::set<std::vector<int>> grown = {rows};
  for (int spare = 1; spare <= kMostSpare; ++spare) {
    for (const std::vector<int>& shorter : std::exchange(grown, {})) {
      for (std::size_t row = 0; row < rows.size(); ++row) {
        std::vector<int> longer = shorter;
        ++longer[row];
        spare_of.try_emplace(longer, spare);
        grown.insert(longer);
      }
    }
  }
}

}  // namespace

const Character* find_character(std::string_view text) {
  static const auto all = [] {
    std::map<std::string, Character, std::less<>> known;
    for (int index = 0; index < kFontSize; ++index) {
      const std::string name = font_character(index);
      const Character character{name, {form_of(name, kStyles[0]), form_of(name, kStyles[1])}};
      if (!character.forms[0].shapes.empty() || !character.forms[1].shapes.empty())
        known[name] = character;
    }
    return known;
  }();
  const auto found = all.find(text);
  return found == all.end() ? nullptr : &found->second;
}

int Layout::digits() const { return std::accumulate(rows.begin(), rows.end(), 0); }

void check_spelling(const Sighting& sighting) {
  const auto characters = split_characters(sighting.text);
  if (characters.size() > kLongestText) {
    throw InputError(sighting.where, fmt::format("a text has up to {} characters", kLongestText));
  }
  for (const std::string_view character : characters) {
    if (find_character(character) == nullptr &&
        kMarkCharacters.find(character) == std::string_view::npos) {
      throw InputError(sighting.where, "no digit can show " + quote(character) +
                                           "; leave icons and units out of the text");
    }
  }
  if (RowReader(sighting.text, sighting.blanks).readings.empty()) {
    throw InputError(sighting.where, quote(sighting.text) +
                                         " has a point or a colon with no digit of its own; write "
                                         "a space before it for a blank digit");
  }
}

std::vector<Layout> layouts_for(std::span<const Sighting> sightings) {
  std::map<std::vector<int>, int> spare_of;
  std::map<std::size_t, std::vector<int>> longest;  // By the number of rows.
  for (const Sighting& sighting : sightings) {
    for (const auto& rows :
         {std::vector<std::string_view>{sighting.text}, possible_rows(sighting.text)}) {
      if (rows.size() > kMostRows) continue;
      for (const std::vector<int>& lengths : lengths_of(rows, sighting.blanks)) {
        if (sighting.blanks == Blanks::Kept) spare_of[lengths] = 0;
        std::vector<int>& most = longest.try_emplace(rows.size(), lengths).first->second;
        std::ranges::transform(most, lengths, most.begin(), std::ranges::max);
      }
    }
  }
  for (const auto& [count, rows] : longest) add_with_spare_digits(rows, spare_of);

  std::vector<Layout> layouts;
  layouts.reserve(spare_of.size());
  for (const auto& [rows, spare] : spare_of) layouts.push_back({rows, spare});
  std::ranges::stable_sort(layouts, {}, [](const Layout& layout) {
    return std::tuple(layout.spare > 0, layout.digits(), layout.rows.size());
  });
  return layouts;
}

std::vector<Spread> spreads_of(const Sighting& sighting, const Layout& layout) {
  std::vector<Spread> spreads;
  spread_over(sighting.text, sighting.blanks, layout.rows, {}, spreads);
  return spreads;
}

std::string text_of(const Spread& spread, const Layout& layout) {
  std::vector<std::string> rows;
  auto cell = spread.begin();
  for (const int length : layout.rows) {
    std::string& text = rows.emplace_back();
    for (const auto end = cell + length; cell != end; ++cell) {
      for (std::size_t mark = 0; mark < kMarks.size(); ++mark) {
        if ((cell->marks >> mark & 1) != 0) text += kMarkCharacters[mark];
        if (kMarks[mark] == Piece::Minus) text += cell->character->text;
      }
    }
  }
  return join(rows, " ");
}

}  // namespace segdrv::mapping
