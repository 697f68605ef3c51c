#include "sim/part/part.hpp"

namespace segdrv {

Pixels PartSpec::all_pixels() const {
  Pixels pixels;
  for (int seg = first_seg; seg < end_seg(); ++seg) pixels[seg] = 0xf;
  return pixels;
}

std::string_view duty_name(int rows) {
  constexpr std::array<std::string_view, kComs> kNames{"static", "1/2", "1/3", "1/4"};
  return kNames.at(rows - 1);
}

}  // namespace segdrv
