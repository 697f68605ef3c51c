// Pixels by number: four to an address, in the order of their bits on the wire.
#pragma once

#include <bitset>
#include <vector>

#include "sim/base/time.hpp"
#include "sim/observers/glass/glass.hpp"
#include "sim/part/part.hpp"

namespace segdrv::mapping {

/// Of the widest single chip. A set is then three words, which the search in `learn` relies on.
inline constexpr int kPixels = kChipSegs * kComs;
/// Stands for whatever was never lit, which cannot be told from no pixel at all.
inline constexpr int kNeverLit = kPixels;

using PixelSet = std::bitset<kPixels + 1>;

constexpr int number_of(Pixel pixel) { return pixel.seg * kComs + pixel.com; }
constexpr Pixel pixel_at(int number) { return {number / kComs, number % kComs}; }

inline std::vector<int> members_of(const PixelSet& set) {
  std::vector<int> members;
  for (int number = 0; number <= kPixels; ++number) {
    if (set[number]) members.push_back(number);
  }
  return members;
}

inline PixelSet to_set(const Pixels& lit) {
  PixelSet set;
  for (int number = 0; number < kPixels; ++number) {
    set[number] = (lit[number / kComs] & com_bit(number % kComs)) != 0;
  }
  return set;
}

inline Pixels to_pixels(const PixelSet& set) {
  Pixels lit{};
  for (int number = 0; number < kPixels; ++number) {
    if (set[number]) lit[number / kComs] |= com_bit(number % kComs);
  }
  return lit;
}

/// The pixels of `part` on its first `rows` COM lines.
inline PixelSet pixels_of(const PartSpec& part, int rows = kComs) {
  PixelSet set;
  for (int number = part.first_seg * kComs; number < part.end_seg() * kComs; ++number) {
    set.set(number, number % kComs < rows);
  }
  return set;
}

}  // namespace segdrv::mapping
