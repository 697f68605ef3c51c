// Blinking, at the pins.
#include <fmt/core.h>

#include "tests/families/rohm/behaviour/part_run.hpp"

namespace segdrv::behaviour {
namespace {

bool parts_with_slow_blink(const Part& part) { return part.has_slow_blink; }

// A frame of 512 ticks, so the half periods of 10,240 ticks and up are whole frames.
const std::string kLit = "ticks 0\n send ON TO_04 f0\n";

/// Two periods on the real oscillator, at a frame rate that does not divide them.
void check_period(const Parts& chosen, int code, double period_s) {
  INFO("blink code " << code);
  on(chosen, [=](PartRun& run) {
    run.play(fmt::format("send 04 f0\n send b2 f{} c8\n wait {}s", code, 1.75 * period_s));
    REQUIRE(run.pictures.size() == 4);
    const double frame_s = 648.0 / 40'960;
    for (int half = 0; half < 4; ++half) {
      CHECK(run.pictures[half].lit[4] == (half % 2 == 0 ? 0xf : 0));
      const double since_first = to_seconds(run.pictures[half].time - run.pictures[0].time);
      CHECK(since_first == Approx(half * period_s / 2).margin(frame_s));
    }
  });
}

TEST_CASE("every blink period, in seconds") {
  check_period(one_byte_parts, 1, 2);
  check_period(one_byte_parts, 2, 1);
  check_period(one_byte_parts, 3, 0.5);
  check_period(parts_with_slow_blink, 4, 3);
  check_period(parts_with_slow_blink, 5, 5);
}

TEST_CASE("every blink half period, to the tick") {
  for (const auto& [code, half_period] :
       {std::pair{1, 40'960}, {2, 20'480}, {3, 10'240}, {4, 61'440}, {5, 102'400}}) {
    // The display is off while the blink counts. A frame that starts with the tick that completes a
    // half is the last of that half, and one that starts a tick later is the first of the next.
    for (const auto& [ticks, level] : {std::pair{half_period - 1, 6}, {half_period, 2}}) {
      on(code <= 3 ? one_byte_parts : parts_with_slow_blink,
         fmt::format("ticks 0\n send f{} 04 f0\n ticks {}\n send ON\n ticks 1\n check seg4={}",
                     code, ticks, level));
    }
  }
}

TEST_CASE("in the dark half the scan goes on with all pixels off, even under all on") {
  on(one_byte_parts, kLit + R"(
    send f3 ALL_ON
    ticks 9728
    scan 16 64
    wave com0 06424242 06424242
    wave seg4 60606060 24242424
    wave seg5 60606060 24242424
    ticks 9216
    scan 16 64
    wave seg4 24242424 60606060
  )");
}

TEST_CASE("the blink phase waits for the frame to end") {
  on(one_byte_parts, kLit + R"(
    ticks 128
    send f3
    ticks 10240
    scan 8 64
    wave seg4 606060 24
  )");
}

TEST_CASE("the same BLKCTL again does not restart the blink, and another does") {
  const std::string dark = kLit + "send f3\n ticks 10240\n";
  const std::string next_frame = "\n ticks 1\n check seg4=";
  on(one_byte_parts, dark + "send f3" + next_frame + "2");
  on(one_byte_parts, dark + "send f2" + next_frame + "6");
  on(one_byte_parts, dark + "send f0 f3" + next_frame + "6");
  on(one_byte_parts, dark + "send ea f3 c8" + next_frame + "6");
  on([](const Part& part) { return one_byte_parts(part) && !part.has_slow_blink; },
     dark + "send f7" + next_frame + "2");
}

TEST_CASE("blink codes 6 and 7 do not blink") {
  for (const std::string command : {"f6", "f7"}) {
    on(parts_with_slow_blink, [&command](PartRun& run) {
      run.play(fmt::format("{}send {}\n ticks 270000", kLit, command));
      REQUIRE(run.pictures.size() == 1);
      CHECK(run.pictures[0].lit[4] == 0xf);
    });
  }
}

TEST_CASE("blink counts OSCIN's rises as if they came at 40.96 kHz") {
  on(one_byte_parts, [](PartRun& run) {
    run.play("oscin 256kHz\n send 04 f0\n send e9 f3 c8\n wait 45ms");
    REQUIRE(run.pictures.size() == 2);
    CHECK(to_seconds(run.pictures[1].time - run.pictures[0].time) == Approx(0.040).epsilon(1e-4));
  });
}

}  // namespace
}  // namespace segdrv::behaviour
