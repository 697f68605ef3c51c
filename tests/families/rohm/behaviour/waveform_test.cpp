// The levels on COM and SEG, their rates, and what a pixel makes of them.
#include <fmt/core.h>

#include <array>

#include "tests/families/rohm/behaviour/part_run.hpp"

namespace segdrv::behaviour {
namespace {

// COM0 and COM1 are lit on SEG4, as in the datasheets' figures, and the other two on SEG5.
const std::string kFigure = "ticks 0\n send TO_04 c3";

TEST_CASE("the waveform at 1/3 bias with line inversion") {
  on(every_part, kFigure + R"(
    send ON
    scan 16 HALF_SLOT
    wave com0  06424242 06424242
    wave com1  42064242 42064242
    wave com2  42420642 42420642
    wave com3  42424206 42424206
    wave seg4  60602424 60602424
    wave seg5  24246060 24246060
    wave frame 10000000 10000000
  )");
}

TEST_CASE("the waveform at 1/3 bias with frame inversion") {
  on(every_part, kFigure + R"(
    send ON_BY_FRAME
    scan 16 HALF_SLOT
    wave com0  00444444 66222222
    wave com1  44004444 22662222
    wave com2  44440044 22226622
    wave com3  44444400 22222266
    wave seg4  66662222 00004444
    wave seg5  22226666 44440000
    wave frame 10000000 10000000
  )");
}

TEST_CASE("the waveforms at 1/2 bias") {
  on(one_byte_parts, kFigure + R"(
    send cc
    scan 16 64
    wave com0 06333333 06333333
    wave com1 33063333 33063333
    wave com3 33333306 33333306
    wave seg4 60603333 60603333
    send a6
    scan 16 64
    wave com0 00333333 66333333
    wave com2 33330033 33336633
    wave seg4 66663333 00003333
  )");
}

TEST_CASE("at 1/3 duty COM3 copies COM1, and its RAM is not shown") {
  on(two_byte_parts, kFigure + R"(
    send 82 04 ON
    scan 12 52
    wave com0  064242 064242
    wave com1  420642 420642
    wave com2  424206 424206
    wave com3  420642 420642
    wave seg4  606024 606024
    wave seg5  242460 242460
    wave frame 100000 100000
    send ON_BY_FRAME
    scan 12 52
    wave com0  004444 662222
    wave com3  440044 226622
    wave seg4  666622 000044
  )");
}

TEST_CASE("at static duty every COM copies COM0, and only its RAM is shown") {
  on(two_byte_parts, R"(
    ticks 0
    send 82 08 TO_04 87
    send ON
    scan 4 160
    wave com   0000 6666 0000 6666
    wave seg4  60 60
    wave seg5  06 06
    wave frame 10 10
    send ON_BY_FRAME
    scan 4 160
    wave com   0000 0000 6666 6666
    wave seg4  66 00
    wave seg5  00 66
    wave frame 10 10
  )");
}

struct Rate {
  std::string command;
  int divider;
  int half_slots;
  int half_slot_ticks;
  double hz;
};

/// First by the real oscillator, then to the tick.
void check_rate(const Parts& chosen, const Rate& rate) {
  INFO(rate.command);
  on(chosen, [&rate](PartRun& run) {
    run.play(fmt::format("send {} ON\n check divider={}", rate.command, rate.divider));
    CHECK(run.session().settle().frame_hz == Approx(rate.hz).margin(0.06));
  });
  on(chosen,
     fmt::format("ticks 0\n send {} ON\n scan {} {}\n wave frame 1{}1", rate.command,
                 rate.half_slots + 1, rate.half_slot_ticks, std::string(rate.half_slots - 1, '0')));
}

TEST_CASE("every frame rate of the one-byte parts") {
  check_rate(one_byte_parts, {"a2", 512, 8, 64, 80.0});
  check_rate(one_byte_parts, {"aa", 576, 8, 72, 71.1});
  check_rate(one_byte_parts, {"b2", 648, 8, 81, 63.2});
  check_rate(one_byte_parts, {"ba", 768, 8, 96, 53.3});
}

TEST_CASE("every frame rate of the two-byte part") {
  for (const Rate& rate : {Rate{"82 00", 160, 8, 40, 128},
                           {"82 01", 240, 8, 60, 85.3},
                           {"82 02", 320, 8, 80, 64},
                           {"82 03", 400, 8, 100, 51.2},
                           {"82 04", 156, 6, 52, 131.3},
                           {"82 05", 237, 6, 79, 86.4},
                           {"82 06", 315, 6, 105, 65},
                           {"82 07", 393, 6, 131, 52.1},
                           {"82 08", 160, 2, 160, 128},
                           {"82 09", 320, 2, 320, 64},
                           {"82 0e", 428, 2, 428, 47.9},
                           {"82 0f", 640, 2, 640, 32}}) {
    check_rate(two_byte_parts, rate);
  }
}

TEST_CASE("at 1/3 bias a lit pixel sees 0.577 of the swing, a dark one 0.333, and neither DC") {
  for (const std::string command : {"ON", "ON_BY_FRAME"}) {
    on(every_part, [&command](PartRun& run) {
      run.play("send " + command + " TO_04 1e f0");
      const Measurement measured = run.session().settle();
      CHECK(measured.rms_lit_min == Approx(0.577).margin(0.001));
      CHECK(measured.rms_dark_max == Approx(0.333).margin(0.001));
      CHECK(measured.dc_max < 0.001);
    });
  }
}

TEST_CASE("at 1/2 bias a pixel's RMS depends on the others of its SEG line") {
  on(one_byte_parts, [](PartRun& run) {
    run.play("send cc 04 8f 07");
    const Measurement measured = run.session().settle();
    CHECK(measured.rms[4][0] == Approx(0.500).margin(0.001));  // Lit alone.
    CHECK(measured.rms[5][0] == Approx(0.661).margin(0.001));  // Lit among lit.
    CHECK(measured.rms[6][0] == Approx(0.250).margin(0.001));  // Dark among dark.
    CHECK(measured.rms[7][0] == Approx(0.500).margin(0.001));  // Dark alone.
    CHECK(measured.dc_max < 0.001);
    run.play("expect lit 00008f07");
  });
}

}  // namespace
}  // namespace segdrv::behaviour
