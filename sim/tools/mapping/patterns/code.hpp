// The twelve pictures that tell all pixels apart.
#pragma once

#include <array>

#include "sim/tools/mapping/pixel_set.hpp"

namespace segdrv::mapping {

inline constexpr int kPictures = 12;

/// The pictures in which something is lit, with the first in bit 0.
using PictureSet = unsigned;

/// By pixel. Any two differ in four pictures or more, so one misreading can be corrected and two
/// are noticed. Answers that users have saved depend on this table, so it must never change.
const std::array<PictureSet, kPixels>& pixel_codes();

/// `picture` counts from 0.
Nibbles pattern(const Part& part, int picture);

}  // namespace segdrv::mapping
