// Drivers that move single pins, and have no delays of their own.
#include "tests/library/api/firmware.hpp"
#include "tests/support/catch.hpp"

namespace segdrv::test {
namespace {

using namespace std::chrono_literals;

// Returns SDA as it was while SCL was high.
bool bang_bit(Display& lcd, bool bit) {
  lcd.set_pin(SEGDRV_SDA, bit);
  lcd.set_pin(SEGDRV_SCL, true);
  const bool line = lcd.pin(SEGDRV_SDA);
  lcd.set_pin(SEGDRV_SCL, false);
  return line;
}

void bang_byte(Display& lcd, std::uint8_t byte) {
  for (int bit = 7; bit >= 0; --bit) bang_bit(lcd, (byte >> bit & 1) != 0);
}

std::string bang_i2c(Display& lcd, std::uint8_t address, Display::Bytes bytes) {
  std::string acks;
  bytes.insert(bytes.begin(), address);
  lcd.set_pin(SEGDRV_SDA, false);
  lcd.set_pin(SEGDRV_SCL, false);
  for (const std::uint8_t byte : bytes) {
    bang_byte(lcd, byte);
    acks += bang_bit(lcd, true) ? 'N' : 'A';
  }
  lcd.set_pin(SEGDRV_SDA, false);
  lcd.set_pin(SEGDRV_SCL, true);
  lcd.set_pin(SEGDRV_SDA, true);
  return acks;
}

TEST_CASE("bit-banged I2C is acknowledged, and timed by the pin time") {
  Display lcd("bu9796afs", "gdc04212");
  const bool hurried = GENERATE(false, true);
  if (hurried) lcd.set_pin_time(400ns);  // SCL is then high for less than 600 ns.
  CHECK(bang_i2c(lcd, 0x7a, kDisplayOn) == "NN");
  CHECK(bang_i2c(lcd, 0x7c, kResetAndTime) == "AAAAAAA");
  CHECK(bang_i2c(lcd, 0x7c, kDisplayOn) == "AA");
  CHECK(lcd.text() == "12:34");
  CHECK((warning_codes(lcd).find("timing") != std::string::npos) == hurried);
}

TEST_CASE("bit-banged 3-wire mixes with whole transfers, and INHb blanks the glass") {
  Display lcd("bu9795akv", "gdc04212");
  lcd.set_pin(SEGDRV_SCL, false);
  lcd.set_pin(SEGDRV_CSB, false);
  for (const std::uint8_t byte : kResetAndTime) bang_byte(lcd, byte);
  lcd.set_pin(SEGDRV_CSB, true);
  lcd.set_spi_mode(3);
  lcd.spi_write(kDisplayOn);
  CHECK(lcd.pin(SEGDRV_SCL));
  CHECK(lcd.text() == "12:34");
  CHECK(warning_codes(lcd).empty());

  lcd.set_pin(SEGDRV_INHB, false);
  CHECK(lcd.text().empty());
  CHECK_THAT(lcd.why_dark(), ContainsSubstring("INHb"));
}

TEST_CASE("the external clock has to be supplied") {
  Display lcd("bu9796afs", "gdc04212");
  const bool supplied = GENERATE(false, true);
  if (supplied) lcd.set_oscin(32768);
  lcd.i2c_write(0x3e, kResetAndTime);
  lcd.i2c_write(0x3e, {0xe9, 0xc8});
  CHECK(lcd.text() == (supplied ? "12:34" : ""));
  CHECK(warning_codes(lcd) == (supplied ? "" : "no-clock "));
}

}  // namespace
}  // namespace segdrv::test
