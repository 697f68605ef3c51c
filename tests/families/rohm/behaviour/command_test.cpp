// The two command sets, as far as the registers. Their effect on the scan is in scan_test.cpp.
#include <fmt/core.h>

#include <array>

#include "tests/families/rohm/behaviour/part_run.hpp"

namespace segdrv::behaviour {
namespace {

constexpr std::array kPowerModes{"save1", "save2", "normal", "high"};

const std::string kOneByteResetValues = R"(
  check address=00 divider=512 inversion=line power=normal display=off bias=1/3 duty=1/4
  check clock=internal blink=0 all_on=0 all_off=0 leds=0000 com=0000 highest_seg=0
)";
const std::string kTwoByteResetValues = R"(
  check address=00 divider=320 inversion=frame power=save1 display=off bias=1/3 duty=1/4
  check clock=internal blink=0 all_on=0 all_off=0 leds=0000 com=0000 highest_seg=0
)";

// Each leaves no register at its reset value.
const std::string kOneByteUpset = "ticks 0\n send 85 bd cc ed f3 ff\n";
const std::string kTwoByteUpset = "ticks 0\n send 83 05 81 0f 82 09 91 85 0f\n";

TEST_CASE("power-on gives the reset values") {
  on(one_byte_parts, kOneByteResetValues);
  on(two_byte_parts, kTwoByteResetValues);
}

TEST_CASE("software reset restores the reset values") {
  on(one_byte_parts, kOneByteUpset + "send ea" + kOneByteResetValues);
  on(two_byte_parts, kTwoByteUpset + "send 92" + kTwoByteResetValues);
  on(two_byte_parts, "send 90 92" + kTwoByteResetValues);
}

TEST_CASE("power-on reset restores the reset values and clears RAM") {
  const std::string reset = R"(
    send TO_04 ff
    pins reset=1
    wait 1 cycles
    pins reset=0
    expect ram 000000
  )";
  on(one_byte_parts, kOneByteUpset + reset + kOneByteResetValues);
  on(two_byte_parts, kTwoByteUpset + reset + kTwoByteResetValues);
}

TEST_CASE("software reset ignores ICSET's other bits") {
  on(one_byte_parts, R"(
    send ef 81
    check clock=internal address=01
  )");
}

TEST_CASE("software reset does not end the transfer") {
  on(every_part, R"(
    send RESET ON TO_04 12
    check display=on
    expect ram 000012
  )");
  on(one_byte_parts, R"(
    send 88 6a 00 00 34
    expect ram 000034
  )");
}

TEST_CASE("the C bit of every one-byte code says what follows") {
  on(one_byte_parts, [](PartRun& run) {
    for (int code = 0; code < 0x80; ++code) {
      run.play("send ea " + hex(0x80 + code) + " e8 8a");
      run.play("check address=0a");
      run.play("send ea " + hex(code));
      const int address = run.state().address;
      run.play("send ea " + hex(code) + " 8a");
      run.play("check address=" + hex((address + 2) % run.part().addresses));
    }
  });
}

TEST_CASE("display data lasts until the transfer ends, whatever it looks like") {
  on(one_byte_parts, R"(
    send 04 ea c8
    expect ram 0000eac8
    check display=off
  )");
  on(two_byte_parts, R"(
    send 83 04 a0 92 81 08
    expect ram 0000928108
    check display=off
  )");
}

TEST_CASE("one-byte DISCTL sets the divider, the inversion and the power mode") {
  on(one_byte_parts, [](PartRun& run) {
    int code = 0xa0;
    for (const int divider : {512, 576, 648, 768}) {
      for (const char* inversion : {"line", "frame"}) {
        for (const char* power : kPowerModes) {
          run.play(fmt::format("send {:x}\n check divider={} inversion={} power={}", code++,
                               divider, inversion, power));
        }
      }
    }
  });
}

TEST_CASE("one-byte MODESET sets the display and the bias, and has three spare bits") {
  on(one_byte_parts, R"(
    send c8
    check display=on bias=1/3
    send c4
    check display=off bias=1/2
    send cc
    check display=on bias=1/2
    send d3
    check display=off bias=1/3
    send df
    check display=on bias=1/2
  )");
}

TEST_CASE("ICSET chooses the clock") {
  on(one_byte_parts, R"(
    send e9
    check clock=external
    send e8
    check clock=internal
  )");
}

TEST_CASE("BLKCTL has a third bit only on the part with slow blink rates") {
  on(one_byte_parts, [](PartRun& run) {
    const std::string_view stored = run.part().name == "bu9797fuv" ? "01234567" : "01230123";
    for (int code = 0; code < 8; ++code) {
      run.play(fmt::format("send f{}\n check blink={}", code, stored[code]));
    }
  });
}

TEST_CASE("with APCTL all off wins, and RAM is untouched") {
  on(one_byte_parts, R"(
    send c8 04 12
    send fe
    check all_on=1 all_off=0
    send ff
    check all_on=1 all_off=1
    expect lit 0
    send fd
    check all_on=0 all_off=1
    expect lit 0
    send fc
    expect lit 000012
  )");
}

TEST_CASE("all on lights every pixel, but only with the display on") {
  on(every_part, [](PartRun& run) {
    run.play("send ALL_ON\n expect lit 0\n send ON");
    run.play("expect lit " + std::string(run.part().first_seg, '0') +
             std::string(run.part().seg_count, 'f'));
    CHECK(run.state().ram == Nibbles{});
  });
}

TEST_CASE("undefined one-byte codes change nothing") {
  for (const std::string& start : {std::string(), kOneByteUpset}) {
    on(one_byte_parts, [&start](PartRun& run) {
      run.play(start);
      const State before = run.state();
      for (const char* code :
           {"e0", "e1", "e2", "e3", "e4", "e5", "e6", "e7", "f8", "f9", "fa", "fb"}) {
        run.play(std::string("send ") + code);
        CHECK(run.state() == before);
      }
    });
  }
}

TEST_CASE("two-byte MODESET sets the display, the inversion and the power mode") {
  on(two_byte_parts, [](PartRun& run) {
    int parameter = 0;
    for (const char* display : {"off", "on"}) {
      for (const char* inversion : {"frame", "line"}) {
        for (const char* power : kPowerModes) {
          run.play(fmt::format("send 81 {:02x}\n check display={} inversion={} power={}",
                               parameter++, display, inversion, power));
        }
      }
    }
  });
}

TEST_CASE("two-byte DISCTL sets the duty with its bias") {
  on(two_byte_parts, R"(
    send 82 04
    check duty=1/3 bias=1/3
    send 82 08
    check duty=static bias=static
    send 82 00
    check duty=1/4 bias=1/3
    send 82 0c
    check duty=static bias=static
  )");
}

TEST_CASE("LEDCTL drives each LED, with the display on or off") {
  on([](const Part& part) { return part.has_leds; }, R"(
    send 85 01
    check leds=0001
    send 85 02
    check leds=0010
    send ON 85 04
    check leds=0100
    send 85 08
    send OFF
    wait 50ms
    check leds=1000
  )");
}

TEST_CASE("of APON, APOFF and NORON the last one holds") {
  on(two_byte_parts, R"(
    send ON TO_04 12
    send 90 91
    expect lit ffffffffffffffffffffffffff
    send 91 90
    expect lit 0
    send 93
    expect lit 000012
    send 91 93
    expect lit 000012
  )");
}

TEST_CASE("the byte after a two-byte opcode is its parameter, less the unused bits") {
  on(two_byte_parts, R"(
    send 85 92
    check leds=0010
    send 83 e5 81 f9 82 a0
    check address=05 display=on inversion=frame power=save2 duty=1/4 divider=160 leds=0010
  )");
}

TEST_CASE("any other byte where a two-byte opcode is due is ignored alone") {
  on(two_byte_parts, [](PartRun& run) {
    run.play(kTwoByteUpset);
    const State before = run.state();
    for (int byte = 0; byte < 0x100; ++byte) {
      if (std::string_view("81 82 83 85 90 91 92 93 a0").find(hex(byte)) != std::string_view::npos)
        continue;
      run.play("send 83 07 " + hex(byte) + " 83 05");
      CHECK(run.state() == before);
    }
  });
}

TEST_CASE("CSB rising drops an opcode that lacks its parameter") {
  on(two_byte_parts, R"(
    send 85
    send 0f
    check leds=0000
    send 85
    send 83 05
    check leds=0000 address=05
  )");
}

}  // namespace
}  // namespace segdrv::behaviour
