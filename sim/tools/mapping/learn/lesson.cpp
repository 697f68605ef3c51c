#include "sim/tools/mapping/learn/lesson.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

#include "sim/base/text.hpp"
#include "sim/observers/glass/font.hpp"
#include "sim/tools/mapping/learn/misfits.hpp"

namespace segdrv::mapping {
namespace {

constexpr std::size_t kSeven = 0;
constexpr std::size_t kFourteen = 1;
constexpr std::size_t kMostMisfits = 8;

/// Makes a lesson of pictures that agree.
class Pupil {
 public:
  Pupil(const Evidence& evidence, Placer& placer, const Placing& placing)
      : evidence_(evidence),
        placer_(placer),
        placing_(placing),
        spreads_(placer.possible_spreads(placing)) {
    lesson.layout = placer.layout();
    std::vector<Solutions> solutions;
    solutions.reserve(lesson.layout.digits());
    for (int digit = 0; digit < lesson.layout.digits(); ++digit) solutions.push_back(solve(digit));
    const bool has_fourteen =
        std::ranges::any_of(solutions, [](const Solutions& each) { return !each[kSeven]; });
    for (int digit = 0; digit < lesson.layout.digits(); ++digit) {
      const std::size_t style = style_of(solutions[digit], has_fourteen);
      add_digit(digit, style, solutions[digit][style].value_or(Candidates()));
    }
    add_named_icons();
    choose_pixels();
    number_icons();
    note_loose_texts();
  }

  Lesson lesson;

 private:
  /// Of one digit, for each style that explains it.
  using Solutions = std::array<std::optional<Candidates>, kStyles.size()>;

  [[nodiscard]] Solutions solve(int digit) const {
    const std::vector<Clue> clues = placer_.clues_of(digit, placing_);
    Solutions solutions;
    for (std::size_t style = 0; style < kStyles.size(); ++style) {
      if (placer_.allows(style))
        solutions[style] = solve_digit(all_candidates(style, placer_.pixels()), style, clues);
    }
    return solutions;
  }

  /// Beside a 14-segment digit, only a middle bar in one piece speaks for seven segments.
  static std::size_t style_of(const Solutions& solutions, bool has_fourteen) {
    constexpr std::size_t kLeftHalf = 6;
    const std::optional<Candidates>& fourteen = solutions[kFourteen];
    if (!solutions[kSeven]) return kFourteen;
    if (!has_fourteen || !fourteen) return kSeven;
    const PixelSet bar = (*fourteen)[kLeftHalf] | (*fourteen)[kLeftHalf + 1];
    return bar.count() == 1 && !bar[kNeverLit] ? kSeven : kFourteen;
  }

  /// Only the pictures in which it is certain what this digit showed.
  [[nodiscard]] std::vector<Clue> certain_clues(int digit) const {
    Placing certain = placing_;
    std::erase_if(certain, [&](const auto& placed) {
      return std::ranges::any_of(spreads_.at(placed.first), [&](const Spread* spread) {
        return (*spread)[digit] != (*placed.second)[digit];
      });
    });
    return placer_.clues_of(digit, certain);
  }

  void add_digit(int digit, std::size_t style, const Candidates& chosen) {
    const std::vector<Clue> clues = certain_clues(digit);
    const Candidates possible =
        possible_pixels(all_candidates(style, placer_.pixels()), style, clues);
    std::vector<Piece> pieces = strokes_in(kStyles[style]);
    const std::size_t strokes = pieces.size();
    pieces.insert(pieces.end(), kMarks.begin(), kMarks.end());

    // A leading 1, or a clock's first digit. What such a digit never lit, it is taken to lack.
    const auto is_shared = [&](const PixelSet& pixels) {
      return pixels.count() == 1 && !pixels[kNeverLit] &&
             std::ranges::count(std::span(possible).first(strokes), pixels) > 1;
    };
    const bool is_cut_down = style == kSeven && std::ranges::any_of(possible, is_shared);
    LearnedDigit& learned = lesson.digits.emplace_back(LearnedDigit{style});
    for (const Clue& clue : clues) {
      if (is_cut_down) learned.only_shows.push_back(clue.cell.character);
    }

    std::vector<std::string> lacking;
    for (std::size_t piece = 0; piece < chosen.size(); ++piece) {
      const std::string name = fmt::format("{}{}", digit + 1, name_of(pieces[piece]));
      if (piece >= strokes && chosen[piece][kNeverLit]) continue;
      if (is_cut_down && chosen[piece][kNeverLit] && possible[piece].count() == 1) {
        lacking.push_back(name);
      } else {
        add({name, digit, piece, possible[piece]}, chosen[piece]);
      }
    }
    if (!lacking.empty()) {
      lesson.notes.push_back(fmt::format(
          "segments of digit {} share a pixel, so it is taken to lack those that it never lit: {}",
          digit + 1, join(lacking, " ")));
    }
  }

  void add_named_icons() {
    std::map<std::string, LearnedShape> icons;
    PixelSet pixels = placer_.pixels();
    for (const IconSighting& seen : evidence_.icons) pixels |= seen.lit;
    for (const IconSighting& seen : evidence_.icons) {
      PixelSet& possible =
          icons
              .try_emplace(to_lower(seen.name), LearnedShape{.name = seen.name, .possible = pixels})
              .first->second.possible;
      const PixelSet left = possible & (seen.on ? seen.lit : ~seen.lit);
      if (left.any()) {
        possible = left;
      } else {
        lesson.misfits.push_back(
            {seen.where, fmt::format("no pixel is {} here and fits the earlier lines on {}",
                                     seen.on ? "lit" : "dark", quote(seen.name))});
      }
    }
    for (const auto& [key, icon] : icons) add(icon, icon.possible);
  }

  void add(LearnedShape shape, const PixelSet& choices) {
    lesson.shapes.push_back(std::move(shape));
    choices_.push_back(choices);
  }

  /// The shapes with the least choice go first, and share a pixel only if they must.
  void choose_pixels() {
    Group order(lesson.shapes.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, {}, [&](std::size_t index) { return choices_[index].count(); });
    for (const std::size_t index : order) {
      const PixelSet free = choices_[index] & ~taken_;
      if (choices_[index][kNeverLit]) continue;
      lesson.shapes[index].pixel = members_of(free.any() ? free : choices_[index]).front();
      taken_.set(lesson.shapes[index].pixel);
    }
  }

  void number_icons() {
    int number = 0;
    for (int pixel = 0; pixel < kPixels; ++pixel) {
      if (taken_[pixel] || evidence_.history[pixel].spells == 0) continue;
      std::string name;
      const auto has_name = [&](const LearnedShape& shape) { return to_lower(shape.name) == name; };
      do {
        name = fmt::format("icon{}", ++number);
      } while (std::ranges::any_of(lesson.shapes, has_name));
      lesson.numbered_icons.push_back(
          {.name = name, .possible = PixelSet().set(pixel), .pixel = pixel});
    }
  }

  void note_loose_texts() {
    std::vector<std::string> loose;
    for (const auto& [sighting, spreads] : spreads_) {
      if (spreads.size() > 1) loose.push_back(evidence_.sightings[sighting].where);
    }
    if (loose.empty()) return;
    lesson.notes.push_back(fmt::format(
        "the text at {}{} could lie on the digits in more than one way; a text with its blank "
        "digits, as in 'expect digits', says where it was",
        loose.front(), loose.size() > 1 ? fmt::format(", like {} more,", loose.size() - 1) : ""));
  }

  const Evidence& evidence_;
  Placer& placer_;
  const Placing& placing_;
  std::map<std::size_t, std::vector<const Spread*>> spreads_;
  std::vector<PixelSet> choices_;  ///< For each shape, the pixels that fit the chosen solution.
  PixelSet taken_;
};

bool is_dark_with_text(const Sighting& seen) { return seen.lit.none() && !trim(seen.text).empty(); }

Misfit misfit_of(const Sighting& seen) {
  return {seen.where,
          fmt::format(
              "\"{}\" does not fit{}", seen.text,
              is_dark_with_text(seen) ? ": the glass was dark then; `segdrv run` shows why" : "")};
}

/// Whether the picture reads the same whichever pixels the undecided shapes have.
bool reads_for_sure(const Lesson& lesson, const PixelSet& lit) {
  if (std::ranges::none_of(lesson.shapes, &LearnedShape::is_decided)) return false;
  return std::ranges::all_of(lesson.shapes, [&](const LearnedShape& shape) {
    return shape.digit < 0 || (shape.possible & lit).none() || (shape.possible & ~lit).none();
  });
}

std::vector<Misfit> describe_misfits(const Evidence& evidence, const PartSpec& part, Placer& placer,
                                     const Group& agreeing) {
  const std::optional<Placing> placing = placer.place(agreeing);
  PixelSet ever_lit;
  std::map<std::size_t, Misfit> by_sighting;
  for (std::size_t index = 0; index < evidence.sightings.size(); ++index) {
    if (std::ranges::count(agreeing, index) > 0) {
      ever_lit |= evidence.sightings[index].lit;
      continue;
    }
    Misfit& misfit = by_sighting[index] = misfit_of(evidence.sightings[index]);
    for (const std::size_t rival : rivals_of(placer, agreeing, index)) {
      misfit.rivals.push_back(evidence.sightings[rival].where);
    }
  }

  // Last, as it narrows the placer's choices.
  const Lesson others = placing ? Pupil(evidence, placer, *placing).lesson : Lesson();
  std::vector<Misfit> misfits;
  for (auto& [index, misfit] : by_sighting) {
    const Sighting& seen = evidence.sightings[index];
    // A pixel that only this picture lights may be a point of which the others know nothing.
    const bool is_familiar = seen.lit.any() && (seen.lit & ~ever_lit).none();
    if (misfit.rivals.empty() && is_familiar && reads_for_sure(others, seen.lit)) {
      misfit.cause += fmt::format(
          "; going by the other pictures, the glass showed \"{}\"",
          load_draft(others.draft(), part).glass.text(to_pixels(seen.lit), seen.blanks));
    }
    misfits.push_back(std::move(misfit));
  }
  return misfits;
}

/// When too many are wrong to sort out, only the dark ones are sure to be.
std::vector<Misfit> describe_many_misfits(const Evidence& evidence) {
  std::vector<Misfit> dark;
  for (const Sighting& seen : evidence.sightings) {
    if (is_dark_with_text(seen)) dark.push_back(misfit_of(seen));
  }
  if (!dark.empty()) return dark;
  return {{evidence.sightings.front().where,
           fmt::format("more than {} of the pictures from here on contradict the others; check "
                       "the part, and that each text is for the picture before it",
                       kMostMisfits)}};
}

/// In the layout that leaves out the fewest pictures.
std::vector<Misfit> find_misfits(const Evidence& evidence, const PartSpec& part,
                                 std::span<const Layout> layouts, std::optional<DigitStyle> style) {
  const std::size_t count = evidence.sightings.size();
  std::optional<std::pair<Layout, Group>> best;
  std::size_t most = kMostMisfits;
  for (const Layout& layout : layouts) {
    // Spare digits multiply the ways to place each text, and are for when all else fails.
    if (most == 0 || layout.spare > 1) continue;
    Placer placer(evidence.sightings, layout, style);
    if (const std::optional<Group> group = agreeing_group(placer, count, most);
        group && group->size() < count) {
      best = {layout, *group};
      most = count - group->size() - 1;
    }
  }
  if (!best) return describe_many_misfits(evidence);
  Placer placer(evidence.sightings, best->first, style);
  return describe_misfits(evidence, part, placer, best->second);
}

/// The file is what users will rely on, so it is the file that must read each picture rightly.
void check_draft(const Draft& draft, const Evidence& evidence, const PartSpec& part) {
  const Glass glass = load_draft(draft, part).glass;
  for (const Sighting& seen : evidence.sightings) {
    if (!glass.shows(to_pixels(seen.lit), seen.text, seen.blanks)) {
      throw InputError(
          seen.where,
          "the glass that was worked out does not show this text, which is a fault in segdrv");
    }
  }
}

}  // namespace

Draft Lesson::draft() const {
  Draft draft{.description = "Learned from traffic", .row_lengths = layout.rows};
  for (const auto* list : {&shapes, &numbered_icons}) {
    for (const LearnedShape& shape : *list) {
      draft.shapes.push_back({shape.name});
      if (shape.pixel != kNeverLit) draft.shapes.back().pixel = pixel_at(shape.pixel);
      if (!shape.is_decided()) draft.undecided.push_back(shape.name);
    }
  }
  return draft;
}

Lesson learn(const Evidence& evidence, const PartSpec& part, std::optional<DigitStyle> style) {
  const std::vector<Layout> layouts = layouts_for(evidence.sightings);
  for (const Layout& layout : layouts) {
    const auto fits = [&](const Sighting& seen) { return !spreads_of(seen, layout).empty(); };
    if (!std::ranges::all_of(evidence.sightings, fits)) continue;
    Placer placer(evidence.sightings, layout, style);
    if (const std::optional<Placing> placing = placer.place(placer.fitting())) {
      Lesson lesson = Pupil(evidence, placer, *placing).lesson;
      if (!lesson.misfits.empty()) return {lesson.misfits};
      check_draft(lesson.draft(), evidence, part);
      return lesson;
    }
    if (placer.gave_up() && layout.spare == 0) {
      throw InputError(evidence.sightings.front().where,
                       "the texts could lie on the digits in too many ways to try; give them with "
                       "their blank digits, as 'expect digits' does");
    }
  }
  return {find_misfits(evidence, part, layouts, style)};
}

}  // namespace segdrv::mapping
