// No code of 12 bits and distance 4 has more than 144 words, which is just enough. They are the
// 132 blocks of the Steiner system S(5,6,12), six disjoint pairs, and those pairs' complements.
#include "sim/tools/mapping/patterns/code.hpp"

#include <algorithm>

namespace segdrv::mapping {
namespace {

// The points are the numbers modulo 11, and infinity.
constexpr int kModulus = 11;
constexpr int kInfinity = 11;

int plus_one(int point) { return point == kInfinity ? point : (point + 1) % kModulus; }

int minus_inverse(int point) {
  if (point == 0 || point == kInfinity) return kInfinity - point;
  int result = 1;
  while ((point * result + 1) % kModulus != 0) ++result;
  return result;
}

/// The images of one block, infinity and the squares, under the maps above.
std::vector<PictureSet> steiner_blocks() {
  std::vector<PictureSet> blocks = {1U << kInfinity | 1U << 1 | 1U << 3 | 1U << 4 | 1U << 5 |
                                    1U << 9};
  for (std::size_t next = 0; next < blocks.size(); ++next) {
    for (const auto map : {plus_one, minus_inverse}) {
      PictureSet image = 0;
      for (int point = 0; point < kPictures; ++point)
        image |= (blocks[next] >> point & 1) << map(point);
      if (std::ranges::count(blocks, image) == 0) blocks.push_back(image);
    }
  }
  return blocks;
}

}  // namespace

const std::array<PictureSet, kPixels>& pixel_codes() {
  static const auto codes = [] {
    constexpr PictureSet kAll = (1U << kPictures) - 1;
    std::vector<PictureSet> words = steiner_blocks();
    // The pairs are the easiest to overlook, so they go to the pixels that fewest parts have.
    for (const PictureSet flip : {kAll, 0U}) {
      for (int first = 0; first < kPictures; first += 2) words.push_back(3U << first ^ flip);
    }
    std::array<PictureSet, kPixels> table{};
    std::ranges::copy(words, table.begin());
    return table;
  }();
  return codes;
}

Nibbles pattern(const Part& part, int picture) {
  PixelSet lit;
  for (int pixel = 0; pixel < kPixels; ++pixel)
    lit[pixel] = (pixel_codes()[pixel] >> picture & 1) != 0;
  return to_nibbles(lit & pixels_of(part));
}

}  // namespace segdrv::mapping
