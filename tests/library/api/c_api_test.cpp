#include <array>
#include <functional>
#include <memory>
#include <string>

#include "segdrv/segdrv.h"
#include "tests/support/catch.hpp"

namespace segdrv::test {
namespace {

using namespace std::string_literals;

auto create(const char* part) {
  return std::unique_ptr<segdrv_display, decltype(&segdrv_destroy)>(segdrv_create(part),
                                                                    segdrv_destroy);
}

TEST_CASE("C: a failed creation says why") {
  CHECK(segdrv_create("bu9999") == nullptr);
  CHECK_THAT(segdrv_error(nullptr), ContainsSubstring("bu9999"));
  CHECK(segdrv_create(nullptr) == nullptr);
  CHECK_THAT(segdrv_error(nullptr), ContainsSubstring("'part' is null"));
}

TEST_CASE("C: transfers reach the glass, and a NACK is no failure") {
  const auto owner = create("bu9797fuv");
  segdrv_display* lcd = owner.get();
  CHECK(segdrv_set_glass(lcd, "featherwing") == SEGDRV_OK);
  const std::array<uint8_t, 9> frame{0xea, 0xc8, 0x00, 0x44, 0x0c, 0x9b, 0x8f, 0x4e, 0xc7};
  CHECK(segdrv_i2c_write(lcd, 0x3d, frame.data(), frame.size()) == SEGDRV_NACK);
  CHECK(segdrv_i2c_write(lcd, SEGDRV_I2C_ADDRESS, nullptr, 0) == SEGDRV_OK);
  CHECK(segdrv_i2c_write(lcd, SEGDRV_I2C_ADDRESS, frame.data(), frame.size()) == SEGDRV_OK);

  const char* text = segdrv_text(lcd);
  CHECK(segdrv_icons(lcd) == "PM, wifi"s);
  CHECK(segdrv_lit(lcd) == "440c9b8f4ec7" + std::string(24, '0'));
  CHECK(segdrv_ram(lcd) == "440c9b8f4ec7" + std::string(24, '0'));
  CHECK(text == "12345"s);
  CHECK((segdrv_icon(lcd, "wifi") && segdrv_pixel(lcd, 1, 0) && !segdrv_pixel(lcd, 0, 1)));
  CHECK(segdrv_why_dark(lcd) == ""s);

  const uint8_t from_address_2 = 0x82;
  std::array<uint8_t, 2> read{};
  CHECK(segdrv_i2c_write_read(lcd, 0x3e, &from_address_2, 1, read.data(), 2) == SEGDRV_OK);
  CHECK(read == std::array<uint8_t, 2>{0x0c, 0x9b});
  CHECK(segdrv_i2c_read(lcd, 0x3d, read.data(), 2) == SEGDRV_NACK);
  CHECK(read == std::array<uint8_t, 2>{0x0c, 0x9b});

  CHECK(segdrv_begin(lcd) == SEGDRV_OK);
  CHECK(segdrv_send(lcd, 0x7d) == SEGDRV_OK);
  CHECK(segdrv_receive(lcd, read.data(), false) == SEGDRV_OK);
  CHECK(segdrv_end(lcd) == SEGDRV_OK);
  CHECK(read[0] == 0x8f);
  CHECK(segdrv_ok(lcd));
  CHECK(segdrv_error(lcd) == ""s);
}

TEST_CASE("C: settings and warnings") {
  const auto owner = create("bu9795akv");
  segdrv_display* lcd = owner.get();
  const std::array<uint8_t, 7> commands{0xea, 0xe0, 0xe0, 0xbd, 0xf3, 0xfe, 0x85};
  CHECK(segdrv_spi_write(lcd, commands.data(), commands.size()) == SEGDRV_OK);

  segdrv_settings set{};
  REQUIRE(segdrv_get_settings(lcd, &set) == SEGDRV_OK);
  CHECK(set.bias + " "s + set.duty + " " + set.inversion + " " + set.power ==
        "1/3 1/4 frame save2");
  CHECK(set.frame_divider == 768);
  CHECK(set.blink_period_s == 0.5);
  CHECK((set.all_on && !set.all_off && !set.display_on && !set.external_clock));
  CHECK(set.address == 5);

  segdrv_warning warning{};
  REQUIRE(segdrv_warning_count(lcd) == 1);
  REQUIRE(segdrv_get_warning(lcd, 0, &warning) == SEGDRV_OK);
  CHECK(warning.code == "undefined-command"s);
  CHECK(warning.count == 2);
  CHECK((warning.time_ns > 100'000 && warning.time_ns < 120'000));
  CHECK(segdrv_get_warning(lcd, 1, &warning) == SEGDRV_ERROR);
  CHECK(segdrv_get_warning(lcd, -1, &warning) == SEGDRV_ERROR);
}

TEST_CASE("C: waits and pins add up, and an absurd wait is refused") {
  const auto owner = create("bu9796afs");
  segdrv_display* lcd = owner.get();
  segdrv_wait_ms(lcd, 3);
  segdrv_wait_us(lcd, 20);
  segdrv_wait_ns(lcd, 1);
  segdrv_set_pin(lcd, SEGDRV_SCL, false);
  segdrv_set_pin_time(lcd, 50);
  segdrv_set_pin(lcd, SEGDRV_OSCIN, true);
  CHECK((!segdrv_get_pin(lcd, SEGDRV_SCL) && segdrv_get_pin(lcd, SEGDRV_OSCIN)));
  CHECK(segdrv_ok(lcd));

  for (const auto wait : {segdrv_wait_ns, segdrv_wait_us, segdrv_wait_ms}) {
    CHECK(wait(lcd, UINT64_MAX) == SEGDRV_ERROR);
    CHECK_THAT(segdrv_error(lcd), ContainsSubstring("24 hours"));
  }
  CHECK(segdrv_time_ns(lcd) == 100'000 + 3'020'001 + 2'000 + 50);
  CHECK_FALSE(segdrv_ok(lcd));
}

TEST_CASE("C: a null argument is an error") {
  using Call = std::function<bool(segdrv_display*)>;
  static constexpr uint8_t kByte = 0;
  const std::vector<Call> fails{
      [](auto* d) { return segdrv_set_glass(d, nullptr) == SEGDRV_ERROR; },
      [](auto* d) { return segdrv_i2c_write(d, 0x3e, nullptr, 1) == SEGDRV_ERROR; },
      [](auto* d) { return segdrv_i2c_read(d, 0x3e, nullptr, 1) == SEGDRV_ERROR; },
      [](auto* d) { return segdrv_i2c_write_read(d, 0x3e, &kByte, 1, nullptr, 1) == SEGDRV_ERROR; },
      [](auto* d) { return segdrv_spi_write(d, nullptr, 1) == SEGDRV_ERROR; },
      [](auto* d) { return segdrv_receive(d, nullptr, true) == SEGDRV_ERROR; },
      [](auto* d) { return segdrv_get_settings(d, nullptr) == SEGDRV_ERROR; },
      [](auto* d) { return segdrv_get_warning(d, 0, nullptr) == SEGDRV_ERROR; },
      [](auto* d) { return segdrv_write_svg(d, nullptr) == SEGDRV_ERROR; },
      [](auto* d) { return segdrv_write_html(d, nullptr) == SEGDRV_ERROR; },
      [](auto* d) { return !segdrv_shows(d, nullptr); },
      [](auto* d) { return !segdrv_icon(d, nullptr); },
  };
  for (std::size_t index = 0; index < fails.size(); ++index) {
    CAPTURE(index);
    const auto lcd = create("bu9797fuv");
    CHECK(fails[index](lcd.get()));
    CHECK_THAT(segdrv_error(lcd.get()), ContainsSubstring("is null"));
    CHECK(fails[index](nullptr));
  }

  for (const auto query :
       {segdrv_text, segdrv_icons, segdrv_lit, segdrv_ram, segdrv_drawing, segdrv_why_dark}) {
    CHECK(query(nullptr) == ""s);
  }
  CHECK_FALSE((segdrv_ok(nullptr) || segdrv_in_lockstep(nullptr) || segdrv_pixel(nullptr, 0, 0)));
  CHECK(segdrv_warning_count(nullptr) == -1);
  CHECK(segdrv_time_ns(nullptr) == 0);
  segdrv_destroy(nullptr);
}

}  // namespace
}  // namespace segdrv::test
