// When commands and pins reach the scan. Ticks are given by hand, so each count is exact.
#include "tests/families/rohm/behaviour/part_run.hpp"

namespace segdrv::behaviour {
namespace {

// Leaves the scan two half-slots into its first frame, with every pixel of SEG4 lit.
const std::string kRunning = R"(
  ticks 0
  send ON TO_04 f0
  scan 2 HALF_SLOT
)";

TEST_CASE("display on starts a frame at the next tick") {
  on(every_part, R"(
    ticks 100
    send ON
    wait 1ms
    check com=0000 highest_seg=0 frame=0
    ticks 1
    check com=0444 seg4=2 frame=1
  )");
}

TEST_CASE("settings wait for the frame to end") {
  on(one_byte_parts, kRunning + R"(
    send cc
    scan 10 64
    wave com0 424242 0633
  )");
  on(every_part, kRunning + R"(
    send ON_BY_FRAME
    scan 10 HALF_SLOT
    wave com0 424242 0044
  )");
  on(every_part, kRunning + R"(
    send ALL_OFF
    scan 10 HALF_SLOT
    wave seg4 606060 2424
    send NORMAL ALL_ON
    scan 6 HALF_SLOT
    wave seg5 2424 60
  )");
  on(one_byte_parts, kRunning + R"(
    send ba
    scan 6 64
    scan 9 96
    wave frame 10000000 1
  )");
  on(two_byte_parts, kRunning + R"(
    send 82 04
    scan 6 80
    wave com3 424206
    scan 7 52
    wave com3 420642 4
  )");
}

TEST_CASE("a setting that is undone within the frame never shows") {
  on(every_part, kRunning + R"(
    send OFF ALL_OFF
    scan 2 HALF_SLOT
    send ON NORMAL
    scan 8 HALF_SLOT
    wave seg4 6060 6060
  )");
}

TEST_CASE("a row is read from RAM as its slot starts") {
  on(every_part, kRunning + R"(
    scan 1 HALF_SLOT
    send TO_04 0f
    scan 3 HALF_SLOT
    wave seg4 0 24
    wave seg5 4 60
  )");
}

TEST_CASE("a one-byte part drives a dark frame before it stops") {
  for (const char* command : {"send OFF", "send ALL_ON OFF", "send RESET"}) {
    on(one_byte_parts, kRunning + command + R"(
      scan 18 64
      wave com0  424242 06424242 0000
      wave seg4  606060 24242424 0000
      wave frame 000000 10000000 0000
      check com=0000 highest_seg=0
    )");
  }
}

TEST_CASE("the closing frame takes the other settings as usual") {
  on(one_byte_parts, kRunning + R"(
    send c4 be
    scan 6 64
    scan 9 96
    wave com0 00333333 0
    wave seg4 33333333 0
  )");
}

TEST_CASE("display on during the closing frame goes on without a gap") {
  on(one_byte_parts, kRunning + R"(
    send OFF
    scan 8 64
    send ON
    scan 8 64
    wave seg4 242424 60
    send OFF
    scan 15 64
    wave seg4 606060 24242424 0
  )");
}

TEST_CASE("the two-byte part stops at the end of the frame") {
  for (const char* command : {"send OFF", "send RESET"}) {
    on(two_byte_parts, kRunning + command + R"(
      scan 8 80
      wave com0  424242 00
      wave seg4  606060 00
      wave frame 000000 00
      check com=0000 highest_seg=0
    )");
  }
}

TEST_CASE("frame polarity keeps alternating across off and on") {
  on(one_byte_parts, R"(
    ticks 0
    send ON_BY_FRAME
    scan 16 64
    send OFF
    scan 9 64
    wave com1 44004444 0
    send RESET ON_BY_FRAME
    scan 2 64
    wave com1 22
  )");
  on(two_byte_parts, R"(
    ticks 0
    send ON_BY_FRAME
    scan 8 80
    send RESET
    scan 1 80
    wave com1 0
    send ON_BY_FRAME
    scan 2 80
    wave com1 22
  )");
}

TEST_CASE("frames with line inversion leave the alternation where it is") {
  on(every_part, R"(
    ticks 0
    send ON_BY_FRAME
    scan 8 HALF_SLOT
    send ON_BY_LINE
    scan 8 HALF_SLOT
    wave com0 06424242
    send ON_BY_FRAME
    scan 8 HALF_SLOT
    wave com0 66222222
  )");
}

TEST_CASE("power-on reset stops the scan at once, and restores polarity A") {
  on(every_part, R"(
    ticks 0
    send ON_BY_FRAME
    ticks 1
    pins reset=1
    ticks 1
    check com=0000 highest_seg=0 frame=0
    pins reset=0
    wait 1us
    send ON_BY_FRAME
    ticks 1
    check com=0444
  )");
}

TEST_CASE("INHb low blanks the pins and changes nothing else") {
  on([](const Part& part) { return part.has_inhb; }, kRunning + R"(
    inhb 0
    wait 1us
    check com=0000 highest_seg=0 display=on
    send TO_05 f0
    scan 8 64
    wave com0  000000 00
    wave seg4  000000 00
    wave frame 000000 10
    inhb 1
    wait 1us
    check com=6222 seg4=0 seg6=4
    scan 2 64
    wave com1 06
    wave seg5 60
  )");
}

bool parts_with_oscin(const Part& part) { return part.has_oscin; }

TEST_CASE("the external clock is divided as the internal one is") {
  on(parts_with_oscin, [](PartRun& run) {
    // The ends of the datasheets' range, and a watch crystal.
    run.play("oscin 15kHz\n send e9 c8");
    CHECK(run.session().settle().frame_hz == Approx(29.30).margin(0.01));
    run.play("oscin 300kHz\n send ba");
    CHECK(run.session().settle().frame_hz == Approx(390.63).margin(0.01));
    run.play("oscin 32768Hz\n send a2");
    CHECK(run.session().settle().frame_hz == Approx(64).margin(0.01));
  });
}

TEST_CASE("OSCIN is ignored on the internal clock") {
  on(every_part, R"(
    ticks 0
    send ON
    oscin 300kHz
    wait 100us
    check com=0000
  )");
}

TEST_CASE("the clock switches with the ICSET byte, and the half-slot goes on") {
  on(parts_with_oscin, R"(
    ticks 0
    send ON
    ticks 60
    send e9
    ticks 500
    check com=0444
    oscin 100kHz
    wait 32us        # three rises
    oscin off
    send e8
    ticks 1
    check com=0444
    ticks 1
    check com=6222
  )");
}

TEST_CASE("a still OSCIN freezes the scan, and leaves DC on the glass") {
  on(parts_with_oscin, [](PartRun& run) {
    run.play("send ON TO_04 ff\n wait 20ms\n send e9");
    const std::size_t changes = run.pin_changes.size();
    run.play("wait 100ms");
    CHECK(run.pin_changes.size() == changes);
    const Measurement measured = run.session().settle();
    CHECK(measured.frame_hz == 0);
    CHECK(measured.dc_max == Approx(1));
  });
}

TEST_CASE("software reset returns to the internal clock, and so ends a frozen scan") {
  on(parts_with_oscin, kRunning + R"(
    send e9
    send RESET
    scan 15 64
    wave com0 424242 06424242 0
  )");
}

}  // namespace
}  // namespace segdrv::behaviour
