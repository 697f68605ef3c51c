#include "sim/part/per_seg.hpp"

#include "tests/support/catch.hpp"

namespace segdrv {
namespace {

TEST_CASE("each of 320 SEG lines has a byte of its own") {
  Pixels pixels;
  for (int seg = 0; seg < 320; ++seg) {
    REQUIRE(std::as_const(pixels)[seg] == 0);
    pixels[seg] = static_cast<std::uint8_t>(seg % 251 + 1);
  }
  const Pixels copy = pixels;
  for (int seg = 0; seg < 320; ++seg) REQUIRE(copy[seg] == seg % 251 + 1);
  CHECK_THROWS_AS(copy[320], std::out_of_range);
  CHECK_THROWS_AS(pixels[320], std::out_of_range);
}

TEST_CASE("pictures are equal by their bytes, however wide they have been") {
  const int seg = GENERATE(0, 39, 40, 319);
  Pixels wide;
  wide[seg] = 8;
  CHECK_FALSE(wide == Pixels{});
  CHECK_FALSE(Pixels{} == wide);

  Pixels copy = wide;
  CHECK(copy == wide);
  copy[seg] = 0;
  CHECK(copy == Pixels{});
  CHECK(wide[seg] == 8);

  const Pixels dark;
  wide = dark;
  CHECK(wide[seg] == 0);
}

}  // namespace
}  // namespace segdrv
