// The pictures that tell all pixels apart.
#pragma once

#include <vector>

#include "sim/tools/mapping/pixel_set.hpp"

namespace segdrv::mapping {

/// The pictures in which something is lit, with the first in bit 0.
using PictureSet = unsigned;

/// Any two words differ in four pictures or more, so one misreading can be corrected and two are
/// noticed. Answers that users have saved depend on the words, so they must never change.
struct Code {
  int pictures = 0;
  std::vector<PictureSet> words;  ///< By pixel. There may be more than were asked for.
};

/// Twelve pictures serve up to 144 pixels, and thirteen up to 255.
Code code_for(int pixels);
inline Code code_of(const PartSpec& part) { return code_for(part.end_seg() * kComs); }

/// What each picture lights.
std::vector<Pixels> patterns(const PartSpec& part);

}  // namespace segdrv::mapping
