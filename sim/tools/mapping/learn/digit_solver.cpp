#include "sim/tools/mapping/learn/digit_solver.hpp"

#include <utility>

#include "sim/observers/glass/font.hpp"

namespace segdrv::mapping {
namespace {

/// The pieces that must be lit, and those that must be dark.
struct Demand {
  Pieces lit;
  Pieces dark;

  Demand(const Candidates& candidates, Pieces always, Pieces ever, Pieces marks) {
    const std::size_t strokes = candidates.size() - kMarks.size();
    lit = always | marks << strokes;
    dark = ~(ever | marks << strokes);
  }

  [[nodiscard]] PixelSet left_of(const Candidates& candidates, std::size_t piece,
                                 const PixelSet& picture) const {
    if ((lit >> piece & 1) != 0) return candidates[piece] & picture;
    return (dark >> piece & 1) != 0 ? candidates[piece] & ~picture : candidates[piece];
  }

  [[nodiscard]] bool can_be_met(const Candidates& candidates, const PixelSet& picture) const {
    for (std::size_t piece = 0; piece < candidates.size(); ++piece) {
      if (left_of(candidates, piece, picture).none()) return false;
    }
    return true;
  }

  /// Returns whether anything changed.
  bool impose(Candidates& candidates, const PixelSet& picture) const {
    bool changed = false;
    for (std::size_t piece = 0; piece < candidates.size(); ++piece) {
      const PixelSet left = left_of(candidates, piece, picture);
      changed = changed || left != candidates[piece];
      candidates[piece] = left;
    }
    return changed;
  }
};

/// Narrows until no clue narrows further. Returns false if some clue has no shape left.
/// `open` becomes a clue that still has several, or null.
bool propagate(Candidates& candidates, std::size_t style, std::span<const Clue> clues,
               const Clue*& open) {
  for (bool changed = true; std::exchange(changed, false);) {
    open = nullptr;
    for (const Clue& clue : clues) {
      Pieces always = ~0U;
      Pieces ever = 0;
      for (const Pieces shape : clue.cell.character->forms[style].shapes) {
        if (!Demand(candidates, shape, shape, clue.cell.marks).can_be_met(candidates, clue.lit))
          continue;
        always &= shape;
        ever |= shape;
      }
      if (always == ~0U) return false;
      if (always != ever && open == nullptr) open = &clue;
      changed |= Demand(candidates, always, ever, clue.cell.marks).impose(candidates, clue.lit);
    }
  }
  return true;
}

}  // namespace

Candidates all_candidates(std::size_t style, const PixelSet& pixels) {
  Candidates candidates(strokes_in(kStyles[style]).size() + kMarks.size(), pixels);
  return candidates;
}

bool admits(const Candidates& candidates, std::size_t style, const PixelSet& lit,
            const Cell& cell) {
  const Character::Form& form = cell.character->forms[style];
  return !form.shapes.empty() &&
         Demand(candidates, form.always, form.ever, cell.marks).can_be_met(candidates, lit);
}

void narrow(Candidates& candidates, std::size_t style, const PixelSet& lit, const Cell& cell) {
  const Character::Form& form = cell.character->forms[style];
  Demand(candidates, form.always, form.ever, cell.marks).impose(candidates, lit);
}

std::optional<Candidates> solve_digit(Candidates candidates, std::size_t style,
                                      std::span<const Clue> clues) {
  const Clue* open = nullptr;
  if (!propagate(candidates, style, clues, open)) return std::nullopt;
  if (open == nullptr) return candidates;
  for (const Pieces shape : open->cell.character->forms[style].shapes) {
    const Demand demand(candidates, shape, shape, open->cell.marks);
    if (!demand.can_be_met(candidates, open->lit)) continue;
    Candidates chosen = candidates;
    demand.impose(chosen, open->lit);
    if (auto solution = solve_digit(std::move(chosen), style, clues)) return solution;
  }
  return std::nullopt;
}

Candidates possible_pixels(const Candidates& candidates, std::size_t style,
                           std::span<const Clue> clues) {
  Candidates narrowed = candidates;
  Candidates possible(candidates.size());
  if (const Clue* open = nullptr; !propagate(narrowed, style, clues, open)) return possible;
  for (std::size_t piece = 0; piece < narrowed.size(); ++piece) {
    for (Candidates rest = narrowed; (rest[piece] &= ~possible[piece]).any();) {
      const std::optional<Candidates> solution = solve_digit(rest, style, clues);
      if (!solution) break;
      for (std::size_t each = 0; each < possible.size(); ++each)
        possible[each] |= (*solution)[each];
    }
  }
  return possible;
}

}  // namespace segdrv::mapping
