// Two shapes that could be the same pixel are told apart by a text that lights only one of them.
// Each shape must also be lit once and dark once, to tell it from the icons.
#include <algorithm>

#include "sim/observers/glass/font.hpp"
#include "sim/tools/mapping/learn/lesson.hpp"

namespace segdrv::mapping {
namespace {

class Doubts {
 public:
  explicit Doubts(const Lesson& lesson) : lesson_(lesson), by_digit_(lesson.digits.size()) {
    for (const LearnedShape& shape : lesson.shapes) {
      if (shape.digit < 0) continue;
      by_digit_[shape.digit].push_back(doubts_.size());
      doubts_.push_back({&shape, !shape.is_decided(), !shape.is_decided()});
    }
    for (Doubt& doubt : doubts_) {
      for (std::size_t other = 0; other < doubts_.size(); ++other) {
        const LearnedShape& rival = *doubts_[other].shape;
        const PixelSet common = (doubt.shape->possible & rival.possible);
        const bool is_settled = doubt.shape->is_decided() && rival.is_decided();
        if (&rival != doubt.shape && common.any() && !is_settled) doubt.rivals.push_back(other);
      }
    }
  }

  /// A good next text, found one digit at a time; or nothing if no text would help.
  std::optional<Spread> next_text() {
    constexpr int kRounds = 2;
    Spread spread(lesson_.digits.size());
    for (int round = 0; round < kRounds; ++round) {
      for (std::size_t digit = 0; digit < spread.size(); ++digit) improve(spread, digit);
    }
    int gain = 0;
    for (std::size_t digit = 0; digit < spread.size(); ++digit) gain += gain_of(spread, digit);
    if (gain == 0) return std::nullopt;

    for (Doubt& doubt : doubts_) {
      const std::optional<bool> lit = state_of(doubt, spread);
      if (!lit) continue;
      (*lit ? doubt.needs_lit : doubt.needs_dark) = false;
      std::erase_if(doubt.rivals,
                    [&](std::size_t rival) { return state_of(doubts_[rival], spread) == !*lit; });
    }
    return spread;
  }

 private:
  struct Doubt {
    const LearnedShape* shape;
    bool needs_lit;
    bool needs_dark;
    std::vector<std::size_t> rivals;
  };

  /// Nothing where fonts differ.
  [[nodiscard]] std::optional<bool> state_of(const Doubt& doubt, const Spread& spread) const {
    const Cell& cell = spread[doubt.shape->digit];
    const std::size_t style = lesson_.digits[doubt.shape->digit].style;
    const std::size_t piece = doubt.shape->piece;
    if (piece >= strokes_[style]) return (cell.marks >> (piece - strokes_[style]) & 1) != 0;
    const Character::Form& form = cell.character->forms[style];
    if (((form.always ^ form.ever) >> piece & 1) != 0) return std::nullopt;
    return (form.always >> piece & 1) != 0;
  }

  [[nodiscard]] int gain_of(const Spread& spread, std::size_t digit) const {
    int gain = 0;
    for (const std::size_t index : by_digit_[digit]) {
      const Doubt& doubt = doubts_[index];
      const std::optional<bool> lit = state_of(doubt, spread);
      if (!lit) continue;
      if (*lit ? doubt.needs_lit : doubt.needs_dark) ++gain;
      for (const std::size_t rival : doubt.rivals)
        gain += state_of(doubts_[rival], spread) == !*lit ? 1 : 0;
    }
    return gain;
  }

  void improve(Spread& spread, std::size_t digit) const {
    const auto try_cell = [&](Cell cell) {
      const int before = gain_of(spread, digit);
      std::swap(spread[digit], cell);
      if (gain_of(spread, digit) <= before) spread[digit] = cell;
    };
    const LearnedDigit& learned = lesson_.digits[digit];
    for (const char text : std::string_view("0123456789 ABCDEFGHKMNPQRTWXYZ-/\\")) {
      const Character* character = find_character({&text, 1});
      const bool is_plain =
          text == ' ' || is_numeral(text) || has_diagonals(kStyles[learned.style]);
      if (learned.only_shows.empty() ? is_plain
                                     : std::ranges::count(learned.only_shows, character) > 0) {
        try_cell({character, spread[digit].marks});
      }
    }
    for (const std::size_t index : by_digit_[digit]) {
      const std::size_t piece = doubts_[index].shape->piece;
      if (piece < strokes_[learned.style]) continue;
      try_cell(
          {spread[digit].character, spread[digit].marks ^ 1U << (piece - strokes_[learned.style])});
    }
  }

  const Lesson& lesson_;
  std::array<std::size_t, kStyles.size()> strokes_ = {strokes_in(kStyles[0]).size(),
                                                      strokes_in(kStyles[1]).size()};
  std::vector<Doubt> doubts_;
  std::vector<std::vector<std::size_t>> by_digit_;
};

}  // namespace

std::vector<std::string> deciding_texts(const Lesson& lesson) {
  Doubts doubts(lesson);
  std::vector<std::string> texts;
  while (const std::optional<Spread> spread = doubts.next_text())
    texts.push_back(text_of(*spread, lesson.layout));
  return texts;
}

}  // namespace segdrv::mapping
