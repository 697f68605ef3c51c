// The library with an HT1621. The bits are the datasheet's.
#include "segdrv/segdrv.hpp"
#include "tests/support/catch.hpp"

namespace segdrv::test {
namespace {

void send_command(Display& lcd, unsigned code) {
  lcd.begin();
  lcd.send_bits(0b100U << 9 | code << 1, 12);
  lcd.end();
}

TEST_CASE("an HT1621 is written and read in bits and nibbles") {
  Display lcd("ht1621b", "pdc-6x1");
  lcd.begin();
  lcd.send_bits(0b101'000000, 9);
  for (const int digit : {0x3e, 0x63, 0, 0, 0, 0}) lcd.send(static_cast<std::uint8_t>(digit));
  lcd.end();
  for (const unsigned code : {0x29U, 0x01U, 0x03U}) send_command(lcd, code);
  CHECK(lcd.text() == "42");
  CHECK(lcd.state("system_on") == "true");
  CHECK(std::string(lcd.settings().duty) == "1/4");

  lcd.begin();
  lcd.send_bits(0b110'000001, 9);
  CHECK(lcd.receive_nibble() == 0xe);
  CHECK(lcd.receive_nibble() == 0x6);
  lcd.end();
  CHECK(lcd.transfer(lcd.transfer_count() - 1).received == Display::Bytes{0xe, 0x6});
  CHECK(lcd.warnings().empty());
}

TEST_CASE("a driver with no delays keeps an HT1621's limits at the first pin time") {
  Display lcd(GENERATE("ht1621b", "tm1621"));
  const auto write = [&](std::string_view bits) {
    for (const char bit : bits) {
      lcd.set_pin(SEGDRV_WR, false);
      lcd.set_pin(SEGDRV_DATA, bit == '1');
      lcd.set_pin(SEGDRV_WR, true);
    }
  };
  lcd.set_pin(SEGDRV_CS, false);
  write("1010000111001");
  lcd.set_pin(SEGDRV_CS, true);
  lcd.set_pin(SEGDRV_CS, false);
  write("110000011");
  std::string read;
  for (int bit = 0; bit < 4; ++bit) {
    lcd.set_pin(SEGDRV_RD, false);
    lcd.set_pin(SEGDRV_RD, true);
    read += lcd.pin(SEGDRV_DATA) ? '1' : '0';
  }
  lcd.set_pin(SEGDRV_CS, true);
  CHECK(read == "1001");
  for (const Display::Warning& warning : lcd.warnings()) CHECK(warning.code == "never-on");
}

TEST_CASE("the watchdog pulls IRQ after four periods of the time base") {
  Display lcd("ht1621b");
  for (const unsigned code : {0x01U, 0xa3U, 0x88U, 0x07U}) send_command(lcd, code);  // At 8 Hz.
  lcd.wait(std::chrono::milliseconds(490));
  CHECK(lcd.pin(SEGDRV_IRQ));
  lcd.wait(std::chrono::milliseconds(20));
  CHECK_FALSE(lcd.pin(SEGDRV_IRQ));
  CHECK_THROWS_WITH(lcd.set_pin(SEGDRV_IRQ, true), ContainsSubstring("is an output"));
}

TEST_CASE("calls for pins that a part lacks are refused, in C too") {
  segdrv_display* lcd = segdrv_create("tm1621d");
  std::uint8_t nibble = 0;
  CHECK(std::string(segdrv_pin_name(lcd, SEGDRV_WR)) == "WR");
  CHECK(std::string(segdrv_pin_name(lcd, SEGDRV_IRQ)).empty());
  CHECK(std::string(segdrv_state(lcd, "clock_source")) == "2");
  CHECK(segdrv_ok(lcd));
  CHECK(segdrv_receive_nibble(lcd, &nibble) == SEGDRV_ERROR);
  CHECK(std::string(segdrv_error(lcd)) == "tm1621d has no RD pin");
  CHECK(segdrv_send_bits(lcd, 0, 33) == SEGDRV_ERROR);
  CHECK(std::string(segdrv_state(lcd, "tone_on")).empty());
  CHECK_THAT(segdrv_error(lcd), ContainsSubstring("has no field"));
  segdrv_destroy(lcd);
}

}  // namespace
}  // namespace segdrv::test
