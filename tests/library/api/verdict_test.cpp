// A broken driver must not pass, and a sound one must not fail.
#include <cmath>
#include <cstdlib>

#include "tests/library/api/firmware.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/scratch_folder.hpp"

namespace segdrv::test {
namespace {

TEST_CASE("a transfer that is still open is checked") {
  Display lcd("bu9796afs", "gdc04212");
  lcd.begin();
  for (const int byte : {0x7c, 0xea, 0xe1, 0x1f}) lcd.send(static_cast<std::uint8_t>(byte));
  CHECK(warning_codes(lcd) == "undefined-command bad-address ");
  for (int count = 0; count < 11; ++count) lcd.send(0);
  lcd.wait(std::chrono::milliseconds(20));
  CHECK_THAT(warning_codes(lcd), ContainsSubstring("overrun") && ContainsSubstring("left-open") &&
                                     !ContainsSubstring("never-addressed"));
  lcd.end();
  CHECK_THAT(warning_codes(lcd), ContainsSubstring("overrun") && !ContainsSubstring("left-open"));
}

TEST_CASE("reading the warnings takes no time, and leaves no trace") {
  Display lcd("bu9796afs", "gdc04212");
  lcd.i2c_write(0x3e, {0xea, 0xc8});
  const auto before = lcd.time();
  CHECK(warning_codes(lcd) == "unwritten-ram ");  // If the test ended here.
  CHECK(lcd.time() == before);
  lcd.i2c_write(0x3e, {0x00, 0x06, 0x7d, 0x4f, 0xc6});
  CHECK(warning_codes(lcd).empty());
  CHECK(lcd.shows("12:34"));
  CHECK(warning_codes(lcd).empty());
}

TEST_CASE("the warnings foresee a picture without contrast") {
  Display lcd("bu9796afs", "gdc04212");
  lcd.i2c_write(0x3e, {0xea, 0xcc, 0x00, 0xe8, 0x00, 0x00, 0x00});
  CHECK(warning_codes(lcd) == "low-contrast ");
  lcd.lit();
  CHECK(warning_codes(lcd) == "low-contrast ");
}

TEST_CASE("an SPI write leaves a chip select that the driver holds") {
  Display lcd(GENERATE("bu9795akv", "bu97941fv"));
  lcd.set_pin(SEGDRV_CSB, false);
  lcd.spi_write(lcd.ram().size() == 26 ? Display::Bytes{0xa0} : Display::Bytes{0x00});
  CHECK_FALSE(lcd.pin(SEGDRV_CSB));
  lcd.spi_write({0x12, 0x34});
  CHECK(lcd.ram().substr(0, 5) == "12340");
}

TEST_CASE("digits tell where the text stands") {
  segdrv_display* lcd = segdrv_create("bu9796afs");
  segdrv_set_glass(lcd, "gdc04212");
  const std::uint8_t right[] = {0xea, 0xc8, 0x00, 0x00, 0x00, 0x06, 0x6d};
  segdrv_i2c_write(lcd, 0x3e, right, sizeof right);
  CHECK(std::string(segdrv_digits(lcd)) == "  12");
  CHECK(segdrv_shows_digits(lcd, "  12"));
  CHECK_FALSE(segdrv_shows_digits(lcd, "12  "));
  segdrv_destroy(lcd);
}

TEST_CASE("the supply, the oscillator and power-up are offered in C") {
  segdrv_display* lcd = segdrv_create("BU9792AFUV");
  CHECK_THAT(segdrv_notes(lcd), ContainsSubstring("bu9792afuv runs as bu9797fuv"));
  segdrv_set_supply(lcd, 5, 2);
  segdrv_set_oscillator(lcd, SEGDRV_SLOW);
  segdrv_set_power_up(lcd, 7);
  const std::string garbage = segdrv_ram(lcd);
  CHECK(garbage != std::string(36, '0'));
  const std::uint8_t high_power[] = {0xea, 0xa3, 0xc8};
  segdrv_i2c_write(lcd, 0x3e, high_power, sizeof high_power);
  CHECK(segdrv_lit(lcd) == garbage);
  CHECK(segdrv_time_ns(lcd) > 2 * 1'000'000'000 / 56);

  segdrv_volts volts{};
  segdrv_get_volts(lcd, &volts);
  CHECK(std::abs(volts.lit_v - std::sqrt(3.0)) < 0.001);
  CHECK(std::abs(volts.dark_v - 1) < 0.001);
  segdrv_wait_ms(lcd, 10'000);
  segdrv_current current{};
  segdrv_get_current(lcd, &current);
  CHECK(std::abs(current.typical_ua - 3.6 * 7.5) < 0.01);
  CHECK(std::abs(current.max_ua - 3.6 * 20) < 0.01);
  CHECK(std::abs(current.lowest_mode_ua - 7.5) < 0.01);

  segdrv_set_power(lcd, false);
  CHECK(segdrv_i2c_write(lcd, 0x3e, high_power, sizeof high_power) == SEGDRV_NACK);
  CHECK(segdrv_ok(lcd));
  CHECK(segdrv_set_power_up(lcd, 8) == SEGDRV_ERROR);
  segdrv_destroy(lcd);
}

TEST_CASE("a long run needs no temporary folder, and its page keeps the latest part") {
  const ScratchFolder folder;
  const char* const set = std::getenv("TMPDIR");
  const std::string before = set != nullptr ? set : "";
  setenv("TMPDIR", "/nonexistent", 1);
  Display lcd("bu9795akv");
  for (int count = 0; count < 20'001; ++count) lcd.spi_write({0xe8});
  lcd.spi_write({0xf3});
  CHECK_NOTHROW(lcd.write_html(folder.path("run.html")));
  before.empty() ? unsetenv("TMPDIR") : setenv("TMPDIR", before.c_str(), 1);
  const std::string page = folder.read("run.html");
  CHECK(page.find("only its last 20000 transfers") != page.npos);
  CHECK(page.find("f3  BLKCTL") != page.npos);
}

}  // namespace
}  // namespace segdrv::test
