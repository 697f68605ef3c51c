#include "sim/tools/mapping/patterns/code.hpp"

#include <algorithm>
#include <bit>

namespace segdrv::mapping {
namespace {

constexpr int kFewestPictures = 12;
constexpr int kDistance = 4;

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
      for (int point = 0; point < kFewestPictures; ++point)
        image |= (blocks[next] >> point & 1) << map(point);
      if (std::ranges::count(blocks, image) == 0) blocks.push_back(image);
    }
  }
  return blocks;
}

/// No code of 12 bits and distance 4 has more than these 144 words: the 132 blocks of the Steiner
/// system S(5,6,12), six disjoint pairs, and those pairs' complements.
Code twelve_pictures() {
  constexpr PictureSet kAll = (1U << kFewestPictures) - 1;
  Code code{kFewestPictures, steiner_blocks()};
  // The pairs are the easiest to overlook, so they go to the pixels that fewest parts have.
  for (const PictureSet flip : {kAll, 0U}) {
    for (int first = 0; first < kFewestPictures; first += 2)
      code.words.push_back(3U << first ^ flip);
  }
  return code;
}

/// Each word is the lowest that keeps its distance from those before it, and from a dark pixel's.
Code greedy_code(int pixels) {
  std::vector<PictureSet> words{0};
  for (PictureSet word = 1; std::ssize(words) <= pixels; ++word) {
    const auto is_near = [word](PictureSet other) {
      return std::popcount(word ^ other) < kDistance;
    };
    if (std::ranges::none_of(words, is_near)) words.push_back(word);
  }
  return {static_cast<int>(std::bit_width(words.back())), {words.begin() + 1, words.end()}};
}

}  // namespace

Code code_for(int pixels) {
  Code code = twelve_pictures();
  return pixels <= std::ssize(code.words) ? code : greedy_code(pixels);
}

std::vector<Pixels> patterns(const PartSpec& part) {
  const Code code = code_of(part);
  std::vector<Pixels> pictures(code.pictures);
  for (int number = part.first_seg * kComs; number < part.end_seg() * kComs; ++number) {
    const Pixel pixel = pixel_at(number);
    for (int picture = 0; picture < code.pictures; ++picture) {
      if ((code.words[number] >> picture & 1) != 0)
        pictures[picture][pixel.seg] |= com_bit(pixel.com);
    }
  }
  return pictures;
}

}  // namespace segdrv::mapping
