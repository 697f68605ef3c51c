#include "sim/observers/glass/typos.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "sim/base/text.hpp"
#include "sim/observers/glass/commons.hpp"
#include "sim/observers/glass/icons.hpp"
#include "sim/observers/glass/pin_table.hpp"

namespace segdrv {
namespace {

constexpr std::size_t kMostNotes = 20;

/// Words that belong on a glass, though they are a slip away from a known name.
constexpr std::string_view kWordsOfTheirOwn[] = {
    "ball", "batter", "belt",  "bill", "cell",  "color",   "date",  "decree", "fell",
    "hifi", "init",   "menus", "mins", "mon",   "mood",    "noon",  "ratio",  "sata",
    "sell", "sinus",  "soon",  "tell", "unitk", "present", "units", "well",   "better"};

bool is_any_of(std::string_view word, std::initializer_list<std::string_view> words) {
  return std::ranges::count(words, word) > 0;
}

/// The known name that an icon's name is a near miss of, or nothing.
std::string known_name_near(const std::string& word, const std::string& stem) {
  std::vector<std::string> known = {"colon", "minus"};
  for (const Icon& icon : drawn_icons()) {
    if (without_punctuation(icon.name) == word) return std::string(icon.name);
    // Too many words are one letter from AM or PM.
    if (icon.name.size() > 2) known.emplace_back(icon.name);
  }
  if (find_icon(stem) || std::ranges::count(kWordsOfTheirOwn, stem) > 0) return {};
  for (const std::string& candidate : {word, stem}) {
    if (std::string name = nearest(candidate, known, 1); !name.empty()) return name;
  }
  std::erase_if(known, [&](const std::string& name) {
    return name.size() < 6 || !word.starts_with(name.front()) || name.starts_with("unit");
  });
  return nearest(word, known, 2);
}

/// What to ask about the icon `name`, or nothing.
std::string doubt_about_icon(const TableName& name) {
  if (name.text.starts_with('_') || find_icon(name.text)) return {};
  const std::string word = without_punctuation(to_lower(name.text));
  const std::string stem = word.substr(0, word.find_last_not_of(kNumerals) + 1);
  if (name.text == "." || is_any_of(stem, {"dp", "dot", "point", "decimal"})) {
    return "the point after digit 2 is '2dp'";
  }
  if (name.text == ":" || is_any_of(stem, {"col", "c0l", "clo", "coln", "colon"})) {
    return "the colon after digit 2 is '2col'";
  }
  if (stem == "apos") return "the apostrophe after digit 2 is '2apos'";
  if (stem == "minus") return "the minus before digit 1 is '1minus'";

  const bool is_alone =
      std::ranges::count_if(name.row->value, means_nothing) + 1 == std::ssize(name.row->value);
  if ((is_alone && could_name_common(name.text)) ||
      (stem != word && is_any_of(stem, {"com", "c0m", "cmo"}))) {
    return "each common has a row to itself, such as 'COM1 - - -'";
  }
  const std::string known = known_name_near(word, stem);
  return known.empty() ? "" : "did you mean " + quote(known) + "?";
}

class TypoFinder {
 public:
  explicit TypoFinder(const GlassFile& file)
      : lettering_(lettering_of(file)), names_(names_in_table(file)) {
    if (file.undecided) check_undecided(*file.undecided);
    if (!file.lettering && lettering_[2] == "i") {
      note(*names_.front().row,
           fmt::format("makers place the letters g to n in several ways, and these are read "
                       "clockwise from the left half of the middle bar; if that is right, write "
                       "lettering = \"{}\"",
                       join(lettering_, " ")));
    }
    std::map<int, std::vector<const TableName*>> digits;
    for (const TableName& name : names_) {
      if (name.shape.pieces.front() == Piece::Icon) check_icon(name);
      if (name.shape.repeats_letter) note(*name.row, quote(name.text) + " has a letter twice");
      if (name.shape.digit) digits[*name.shape.digit].push_back(&name);
    }
    for (const auto& [digit, names] : digits) check_digit(digit, names);
    if (!file.seg && !file.first_seg) check_unconnected_pins(file);
  }

  [[nodiscard]] const std::vector<std::string>& notes() const { return notes_; }

 private:
  void note(const GlassFile::Words& row, const std::string& text) {
    if (notes_.size() > kMostNotes) return;
    notes_.push_back(fmt::format("{}:{}: {}", row.file, row.line,
                                 notes_.size() < kMostNotes ? text : "more notes are left out"));
  }

  void check_undecided(const GlassFile::Words& undecided) {
    constexpr std::size_t kShown = 8;
    const std::span<const std::string> names = undecided.value;
    if (names.empty() || means_nothing(names.front())) return;
    note(undecided,
         fmt::format(
             "the pixels of {}{} are undecided, so this glass may be wrong",
             printable(join(names.first(std::min(names.size(), kShown)), " ")),
             names.size() > kShown ? fmt::format(" and {} more", names.size() - kShown) : ""));
  }

  void check_icon(const TableName& name) {
    const std::string doubt = doubt_about_icon(name);
    if (doubt.empty()) return;
    note(*name.row, fmt::format("{} is read as an icon (write {} if it is one); {}",
                                quote(name.text), quote("_" + name.text), doubt));
  }

  void check_digit(int digit, const std::vector<const TableName*>& names) {
    std::set<Piece> pieces;
    std::set<std::pair<int, int>> pixels;
    for (const TableName* name : names) {
      if (name->shape.pieces.front() >= Piece::Point) continue;
      pieces.insert(name->shape.pieces.begin(), name->shape.pieces.end());
      pixels.emplace(name->pin, name->column);
    }
    // Such as 24h. A middle bar alone is a sign.
    if (pieces.size() == 1 && *pieces.begin() > Piece::G2 && names.size() == 1) {
      const TableName& name = *names.front();
      return note(
          *name.row,
          fmt::format("{} is read as the only segment of digit {}; write {} if it is an icon",
                      quote(name.text), digit, quote("_" + name.text)));
    }
    std::vector<std::string> missing;
    for (const Piece piece : missing_pieces(pieces, pixels.size() < pieces.size())) {
      missing.push_back(fmt::format("{}{}", digit, name_of(piece, lettering_)));
    }
    if (missing.empty()) return;

    const std::string lacks = fmt::format("digit {} lacks {}", digit, join(missing));
    for (const TableName& name : names_) {
      if (name.shape.pieces.front() != Piece::Icon || find_icon(name.text)) continue;
      if (missing.size() > 1 || std::ranges::count(names, name.pin, &TableName::pin) == 0) continue;
      if (const std::string meant = nearest(name.text, missing, 1); !meant.empty()) {
        return note(*name.row, fmt::format("{}; is the icon {} meant to be {}?", lacks,
                                           quote(name.text), quote(meant)));
      }
    }
    note(*names.front()->row, lacks);
  }

  static std::vector<Piece> missing_pieces(const std::set<Piece>& pieces, bool shares_pixels) {
    const auto absent = [&](Piece first, Piece last) {
      std::vector<Piece> found;
      for (int index = static_cast<int>(first); index <= static_cast<int>(last); ++index) {
        if (!pieces.contains(static_cast<Piece>(index))) found.push_back(static_cast<Piece>(index));
      }
      return found;
    };
    std::vector<Piece> missing = absent(Piece::A, Piece::F);
    const std::vector<Piece> halves = absent(Piece::G1, Piece::G2);

    // A sign and a leading 1 are whole as they are, and a clock's first digit needs no f.
    const bool is_sign = missing.size() == 6;
    const bool is_one = missing == std::vector{Piece::A, Piece::D, Piece::E, Piece::F};
    if (is_sign || is_one) return {};
    if (shares_pixels && missing == std::vector{Piece::F}) missing.clear();

    for (const auto& [bar, bar_halves] : {std::pair{Piece::A, absent(Piece::A1, Piece::A2)},
                                          std::pair{Piece::D, absent(Piece::D1, Piece::D2)}}) {
      if (bar_halves.size() == 2) continue;
      std::erase(missing, bar);
      missing.insert(missing.end(), bar_halves.begin(), bar_halves.end());
    }
    if (!pieces.contains(Piece::G) && !halves.empty()) {
      missing.push_back(halves.size() == 1 ? halves.front() : Piece::G);
    }
    for (const auto& extras :
         {absent(Piece::H, Piece::N), absent(Piece::TopRight, Piece::TopLeft)}) {
      if (extras.size() == 1) missing.push_back(extras.front());
    }
    return missing;
  }

  /// A whole row of dashes keeps a SEG line free on purpose, but a maker's NC pin is seldom wired.
  void check_unconnected_pins(const GlassFile& file) {
    const auto is_word_for_nothing = [](const std::string& entry) {
      return means_nothing(entry) && to_lower(entry).find('n') != std::string::npos;
    };
    for (const auto& [pin, row] : file.pins) {
      const bool is_short = row.value.size() < names_.back().row->value.size();
      const bool is_unconnected = is_short || std::ranges::all_of(row.value, is_word_for_nothing);
      if (!is_unconnected || pin > names_.back().pin) continue;
      note(row, fmt::format("pin {} has no shape, but takes a SEG line; leave its row out if no "
                            "line goes to it",
                            pin));
    }
  }

  Lettering lettering_;
  std::vector<TableName> names_;
  std::vector<std::string> notes_;
};

}  // namespace

std::vector<std::string> find_typos(const GlassFile& file) { return TypoFinder(file).notes(); }

}  // namespace segdrv
