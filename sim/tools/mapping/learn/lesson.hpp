// All that the evidence says of a glass, and all that it leaves open.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "sim/tools/mapping/draft.hpp"
#include "sim/tools/mapping/learn/spelling.hpp"

namespace segdrv::mapping {

struct LearnedShape {
  std::string name;
  int digit = -1;         ///< From 0; -1 for an icon.
  std::size_t piece = 0;  ///< Its place in the digit's `Candidates`.
  PixelSet possible;      ///< With `kNeverLit` if it may not have been lit at all.
  int pixel = kNeverLit;  ///< The one that the glass file gives it.

  [[nodiscard]] bool is_decided() const { return possible.count() == 1 && pixel != kNeverLit; }
};

struct LearnedDigit {
  std::size_t style = 0;  ///< An index into `kStyles`.
  /// If strokes share a pixel, the characters that it showed. It may be unable to show others.
  std::vector<const Character*> only_shows;
};

struct Misfit {
  std::string where;
  std::string cause;
  std::vector<std::string> rivals;  ///< Where else the fault could as well be.
};

struct Lesson {
  std::vector<Misfit> misfits;  ///< With any, the rest is empty.
  Layout layout;
  std::vector<LearnedDigit> digits;
  std::vector<LearnedShape> shapes;
  std::vector<LearnedShape> numbered_icons;
  std::vector<std::string> notes;

  [[nodiscard]] Draft draft() const;
};

/// With a `style`, every digit has that one. Throws `InputError` if the search is too long.
Lesson learn(const Evidence& evidence, const PartSpec& part, std::optional<DigitStyle> style);

/// Texts that would decide the digits' undecided shapes, if the icons stayed as they were.
std::vector<std::string> deciding_texts(const Lesson& lesson);

}  // namespace segdrv::mapping
