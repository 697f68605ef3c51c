// One digit on its own: which pixels its pieces can be, given what it showed in each picture.
// Nothing is assumed of the wiring, and any pieces may share a pixel.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "sim/tools/mapping/learn/spelling.hpp"

namespace segdrv::mapping {

struct Clue {
  PixelSet lit;
  Cell cell;
};

/// The pixels that each piece can be: the strokes of one style, then `kMarks`.
using Candidates = std::vector<PixelSet>;

/// Before any clue. `style` is an index into `kStyles`, here and below.
Candidates all_candidates(std::size_t style, const PixelSet& pixels);

/// Whether a clue leaves each piece a pixel. It is quick, and weighs only what all the shapes of
/// the character have in common.
bool admits(const Candidates& candidates, std::size_t style, const PixelSet& lit, const Cell& cell);
void narrow(Candidates& candidates, std::size_t style, const PixelSet& lit, const Cell& cell);

/// A solution, with the most usual shapes. Any choice from its sets explains every clue.
std::optional<Candidates> solve_digit(Candidates candidates, std::size_t style,
                                      std::span<const Clue> clues);

/// For each piece, every pixel that it has in some solution.
Candidates possible_pixels(const Candidates& candidates, std::size_t style,
                           std::span<const Clue> clues);

}  // namespace segdrv::mapping
