#include <cmath>
#include <filesystem>
#include <functional>
#include <future>

#include "segdrv/golden/part.hpp"
#include "tests/library/api/firmware.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/scratch_folder.hpp"

namespace segdrv::test {
namespace {

using namespace std::chrono_literals;
using Bytes = Display::Bytes;

TEST_CASE("every part lights the pixels that it is sent") {
  for (const Part& part : parts()) {
    CAPTURE(part.name);
    Display lcd{std::string(part.name)};
    const bool two_byte = part.commands == CommandSet::TwoByte;
    const Bytes write = two_byte ? Bytes{0x92, 0x83, 0x04, 0xa0, 0x81} : Bytes{0xea, 0x04, 0x81};
    for (const Bytes& bytes : {write, two_byte ? Bytes{0x81, 0x08} : kDisplayOn}) {
      if (lcd.is_i2c()) {
        CHECK(lcd.i2c_write(0x3e, bytes));
      } else {
        lcd.spi_write(bytes);
      }
    }
    const std::string expected = "000081" + std::string(part.addresses - 6, '0');
    CHECK(lcd.ram() == expected);
    CHECK(lcd.lit() == expected);
    CHECK((lcd.pixel(0, 4) && lcd.pixel(3, 5) && !lcd.pixel(3, 4) && !lcd.pixel(0, 5)));
  }
}

TEST_CASE("the glass is read as text, by shape and by icon") {
  Display lcd("BU9796AMUV-E2", "featherwing");
  lcd.i2c_write(0x3e, {0xea, 0xc8, 0x00, 0x88, 0x5e, 0xd3, 0x51, 0xdd, 0x00});
  CHECK(lcd.text() == "HEL0");
  CHECK(lcd.shows("HELO"));
  CHECK_FALSE(lcd.shows("HELP"));
  CHECK(lcd.icons() == std::vector<std::string>{"AM", "bell"});
  CHECK(lcd.icon("am"));
  CHECK_FALSE(lcd.icon("moon"));
  CHECK_THROWS_WITH(lcd.icon("mon"), ContainsSubstring("moon"));
  CHECK(lcd.why_dark().empty());
}

TEST_CASE("only the first look after an action takes time") {
  Display lcd("bu9796afs", "gdc04212");
  CHECK(lcd.time() == 100us);
  lcd.i2c_write(0x3e, kResetAndTime);
  lcd.i2c_write(0x3e, kDisplayOn);
  const auto sent = lcd.time();
  CHECK(lcd.settings().display_on);
  CHECK(lcd.time() == sent);

  CHECK(lcd.text() == "12:34");
  const auto seen = lcd.time();
  CHECK(seen - sent >= 25ms);  // Two frames at 80 Hz.
  CHECK(warning_codes(lcd).empty());
  CHECK(lcd.time() == seen);

  lcd.i2c_write(0x3e, {0xf2});  // Blink: lit for 0.5 s, then dark.
  lcd.wait(600ms);
  CHECK(lcd.text().empty());
  lcd.wait(500ms);
  CHECK(lcd.text() == "12:34");
}

TEST_CASE("a transfer takes its time at the chosen speed, also across a change of glass") {
  Display lcd("bu9796afs");
  lcd.set_speed(10e3);
  lcd.set_glass("gdc04212");
  lcd.i2c_write(0x3e, kDisplayOn);
  CHECK(lcd.time() - 100us > 18 * 100us);
  CHECK(lcd.time() - 100us < 21 * 100us);
}

TEST_CASE("reads return RAM and registers, and nothing after a NACK") {
  Display lcd("bu9797fuv");
  lcd.i2c_write(0x3e, {0x00, 0x12, 0x34, 0x56});
  CHECK(lcd.i2c_write_read(0x3e, {0x80}, 2) == Bytes{0x12, 0x34});
  CHECK(lcd.i2c_read(0x3e, 1) == Bytes{0x56});
  CHECK(lcd.i2c_write_read(0x3e, {0xc8, 0xec, 0x85}, 1) == Bytes{0x24});
  CHECK(lcd.i2c_write_read(0x3f, {0x80}, 2).empty());
  CHECK(lcd.i2c_write(0x3e, {}));
  CHECK(Display("bu9796afs").i2c_read(0x3e, 1).empty());
}

TEST_CASE("mistakes in a driver are explained") {
  Display lcd("bu9796afs", "gdc04212");
  SECTION("the address byte taken for the address") {
    CHECK_FALSE(lcd.i2c_write(0x7c, kDisplayOn));
    CHECK(warning_codes(lcd) == "never-addressed ");
  }
  SECTION("no display on") {
    lcd.i2c_write(0x3e, kResetAndTime);
    CHECK(warning_codes(lcd) == "never-on ");
  }
  SECTION("too high a supply") {
    lcd.set_supply(9, 0);
    CHECK(warning_codes(lcd) == "supply ");
  }
  SECTION("the test's own finding") {
    CHECK(warning_codes(lcd).empty());
    lcd.warn("mine", "look at this");
    CHECK(warning_codes(lcd) == "mine ");
  }
  CHECK_FALSE(lcd.why_dark().empty());
}

TEST_CASE("a wrong call is refused with its cause, before it touches the part") {
  struct Case {
    const char* part;
    std::function<void(Display&)> call;
    const char* cause;
  };
  const std::vector<Case> cases{
      {"bu9796afs", [](Display& d) { d.set_glass("nonesuch"); }, "nonesuch"},
      {"bu9796afs", [](Display& d) { d.set_supply(NAN, 0); }, "finite"},
      {"bu9796afs", [](Display& d) { d.set_supply(3.3, 3.3); }, "the glass gets 0 V"},
      {"bu9796afs", [](Display& d) { d.set_oscillator(segdrv_oscillator(-2)); }, "SEGDRV_SLOW"},
      {"bu9796afs", [](Display& d) { d.set_speed(0); }, "1 Hz to"},
      {"bu9796afs", [](Display& d) { d.set_oscin(NAN); }, "1 Hz to"},
      {"bu9796afs", [](Display& d) { d.spi_write({0}); }, "no 3-wire bus"},
      {"bu9796afs", [](Display& d) { d.i2c_write(0x80, {}); }, "7 bits"},
      {"bu9796afs", [](Display& d) { d.i2c_write_read(0x3e, {0}, 0); }, "a read takes"},
      {"bu9796afs", [](Display& d) { d.set_pin(SEGDRV_CSB, false); }, "no CSB"},
      {"bu9796afs", [](Display& d) { d.pin(SEGDRV_INHB); }, "no INHb"},
      {"bu9796afs", [](Display& d) { d.wait(-1ns); }, "negative"},
      {"bu9796afs", [](Display& d) { d.wait(24h); }, "24 hours"},
      {"bu9796afs", [](Display& d) { d.text(); }, "need a glass"},
      {"bu9796afs", [](Display& d) { d.pixel(4, 0); }, "no COM4"},
      {"bu9796amuv", [](Display& d) { d.pixel(0, 12); }, "no SEG12"},
      {"bu97941fv", [](Display& d) { d.i2c_write(0x3e, {}); }, "no I2C bus"},
      {"bu97941fv", [](Display& d) { d.receive(false); }, "no I2C bus"},
      {"bu97941fv", [](Display& d) { d.set_spi_mode(1); }, "0 or 3"},
      {"bu97941fv", [](Display& d) { d.set_oscin(32768); }, "no OSCIN"},
  };
  for (const Case& wrong : cases) {
    Display lcd(wrong.part);
    CHECK_THROWS_AS(wrong.call(lcd), Error);
    CHECK_THROWS_WITH(wrong.call(lcd), ContainsSubstring(wrong.cause));
    CHECK(lcd.time() == 100us);
  }
}

TEST_CASE("the glass cannot change under a running part") {
  Display lcd("bu9796afs");
  lcd.i2c_write(0x3e, kResetAndTime);
  CHECK_THROWS_WITH(lcd.set_glass("gdc04212"), ContainsSubstring("before any traffic"));
  CHECK_THAT(lcd.ram(), Catch::Matchers::StartsWith("067d4fc6"));
}

TEST_CASE("reports are written whole, and never over the glass file") {
  ScratchFolder folder;
  const std::string glass = folder.path("mine.toml");
  std::filesystem::copy(SEGDRV_SOURCE_DIR "/sim/observers/glass/glasses/gdc04212.toml", glass);
  const std::string source = folder.read("mine.toml");
  Display lcd("bu9796afs", glass);
  lcd.i2c_write(0x3e, kResetAndTime);
  lcd.i2c_write(0x3e, kDisplayOn);
  lcd.write_svg(folder.path("glass.svg"));
  lcd.write_html(folder.path("run.html"));
  CHECK_THAT(folder.read("glass.svg"), ContainsSubstring("</svg>"));
  CHECK_THAT(folder.read("run.html"), ContainsSubstring("software reset"));

  CHECK_THROWS_AS(lcd.write_svg(glass), Error);
  CHECK_THROWS_AS(lcd.write_html(folder.path("missing/run.html")), Error);
  CHECK(folder.read("mine.toml") == source);
  CHECK(folder.list() == std::vector<std::string>{"glass.svg", "mine.toml", "run.html"});
}

TEST_CASE("displays on several threads keep to themselves") {
  const auto show = [](std::uint8_t shape) {
    Display lcd("bu9796afs", "gdc04212");
    for (int round = 0; round < 50; ++round) lcd.i2c_write(0x3e, {0xc8, 0x00, shape});
    return lcd.text();
  };
  auto one = std::async(std::launch::async, show, 0x06);
  auto two = std::async(std::launch::async, show, 0x6d);
  CHECK(show(0x4f) == "3");
  CHECK(one.get() == "1");
  CHECK(two.get() == "2");
}

}  // namespace
}  // namespace segdrv::test
