// The start sequences that the datasheets print, byte for byte, with data of our own.
#include "tests/families/rohm/behaviour/part_run.hpp"

namespace segdrv::behaviour {
namespace {

// Data for the whole of RAM, and the picture that it makes on each part.
std::string all_data(const Part& part) {
  const std::string twenty = " 12 34 56 78 9a bc de f1 23 45";
  if (part.addresses == 20) return twenty + "\n";
  return twenty + (part.addresses == 26 ? " 67 89 ab\n" : " 67 89 ab cd ef 12 34 56\n");
}

std::string whole_picture(const Part& part) {
  std::string digits =
      std::string("123456789abcdef123456789abcdef123456").substr(0, part.addresses);
  // With an odd number of addresses the last nibble wraps.
  if (part.addresses == 35) digits[0] = '6';
  for (int address = 0; address < part.addresses; ++address) {
    if (!part.has_seg(address)) digits[address] = '0';
  }
  return "expect lit " + digits + "\n";
}

/// Plays `before`, data for all of RAM, `between`, a check of the picture, and `after`.
void check_sequence(std::string_view datasheet, const std::string& before,
                    const std::string& between, const std::string& after) {
  on(of_datasheet(datasheet), [&](PartRun& run) {
    run.play(before + all_data(run.part()) + between);
    run.play(whole_picture(run.part()) + after);
  });
}

// The I2C sequences open with a lone STOP.
const std::string kStop = R"(
  pins scl=0 sda=0
  wait 2us
  pins scl=1
  wait 2us
  pins sda=1
  wait 2us
)";

// The first example of each I2C datasheet chooses the external clock, so it shows nothing alone.
const std::string kOnWithExternalClock = R"(
  i2c 7c c8
  wait 50ms
  check display=on clock=external com=0000
  oscin 40960Hz
)";

TEST_CASE("BU9796A start sequence 1") {
  check_sequence("BU9796A", kStop + "i2c 7c ea f1 bc e9 00", kOnWithExternalClock,
                 "check blink=1 divider=768 inversion=frame power=save1");
}

TEST_CASE("BU91796MUF-M and BU9797FUV start sequence 1") {
  for (const char* datasheet : {"BU91796MUF-M", "BU9797FUV"}) {
    check_sequence(datasheet, kStop + "i2c 7c ea f0 a4 e9 00", kOnWithExternalClock,
                   "check blink=0 divider=512 inversion=frame power=save1 bias=1/3");
  }
}

TEST_CASE("BU9795AGUW start sequence 1") {
  check_sequence("BU9795AGUW", "spi ea f1 a6 e8 00", "spi c8",
                 "check blink=1 divider=512 inversion=frame power=normal address=01");
}

TEST_CASE("BU9796A and BU91796MUF-M start sequence 2, with its refresh and display off") {
  for (const char* datasheet : {"BU9796A", "BU91796MUF-M"}) {
    check_sequence(datasheet, kStop + "i2c 7c ea c0 00", "expect lit 0\n i2c 7c e8 bf f0 fc c8", R"(
      check divider=768 inversion=frame power=high clock=internal
      i2c 7c e8 bf f0 fc c8 00 00 00 c3 00 00 00 00 00 00 00
      expect lit 0000c3
      i2c 7c e8 c0
      expect lit 0
      check com=0000
      i2c 7c e8 bf f0 fc c8
      expect lit 0000c3
    )");
  }
}

TEST_CASE("BU9797FUV start sequence 2, with its refresh and display off") {
  check_sequence("BU9797FUV", kStop + "i2c 7c fd c0 ea b6 e8 00",
                 "expect lit 0\n i2c 7c b6 f0 fc c8", R"(
    check divider=648 inversion=frame power=normal
    i2c 7c b6 f0 fc c8 e8 00 00 00 c3 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00
    expect lit 0000c3
    i2c 7c c0
    expect lit 0
    check com=0000
    i2c 7c b6 f0 fc c8
    expect lit 0000c3
  )");
}

TEST_CASE("BU9795AGUW start sequence 2, with its refresh and display off") {
  check_sequence("BU9795AGUW", "spi ea c0 00", "expect lit 0\n spi bf f0 fc c8", R"(
    check divider=768 inversion=frame power=high
    spi bf f0 fc c8 00 00 00 c3 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00
    expect lit 0000c3
    spi c0
    expect lit 0
    check com=0000
    spi bf f0 fc c8
    expect lit 0000c3
  )");
}

// That datasheet has its sequence only as a figure. These are the steps that its text asks for.
TEST_CASE("BU97941FV software reset, RAM and then display on") {
  check_sequence("BU97941FV", "wait 1ms\n spi 92\n spi 81 00\n spi 82 02\n spi 83 00\n spi a0",
                 "expect lit 0\n spi 81 08", "check divider=320 inversion=frame power=save1");
}

}  // namespace
}  // namespace segdrv::behaviour
