// The exported drivers' bytes go through the RTL, and the text is read back from its pins.
#include <fmt/core.h>

#include "sim/base/text.hpp"
#include "sim/families/rtl_core.hpp"
#include "sim/observers/glass/catalogue.hpp"
#include "sim/part/catalogue.hpp"
#include "sim/session/session.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/program.hpp"
#include "tests/tools/mapping/drivers.h"

namespace segdrv::test {
namespace {

struct Driver {
  std::string glass;
  const char* part;
  int digits;
  void (*start)(cgdk2_send_fn);
  void (*update)(cgdk2_send_fn, const std::uint8_t*);
  std::uint8_t (*print)(std::uint8_t*, const char*);
  std::uint8_t (*digit)(std::uint8_t*, std::uint8_t, char);
};

#define DRIVER(prefix, digits, glass, part) \
  Driver { glass, part, digits, prefix##_start, prefix##_update, prefix##_print, prefix##_digit }

const std::string kHere = SEGDRV_SOURCE_DIR "/tests/tools/mapping/";
const Driver kCgdk2 = DRIVER(cgdk2, CGDK2_DIGITS, "cgdk2", "bu9797fuv");
const Driver kFeatherwing = DRIVER(featherwing, FEATHERWING_DIGITS, "featherwing", "bu9796amuv");
const Driver kGdc03849 = DRIVER(gdc03849, GDC03849_DIGITS, "gdc03849", "tm1621");
const Driver kGdc04212 = DRIVER(gdc04212, GDC04212_DIGITS, "gdc04212", "bu97941fv");
const Driver kLumex = DRIVER(lumex, LUMEX_DIGITS, "lcd-s401m16kr", "bu9795afv");
const Driver kPdc = DRIVER(pdc, PDC_DIGITS, "pdc-6x1", "ht1621b");
const Driver kSonoff = DRIVER(sonoff, SONOFF_DIGITS, "sonoff-elite", "tm1621");
const Driver kTeatime = DRIVER(teatime, TEATIME_DIGITS, "teatime", "bu9796afs");
const Driver kVim = DRIVER(vim, VIM_DIGITS, "vim-878", "bu9795akv");
const Driver kAwkward = DRIVER(awkward, AWKWARD_DIGITS, kHere + "awkward.toml", "bu9795akv");
const Driver kMeter = DRIVER(meter, METER_DIGITS, kHere + "meter.toml", "bu9795akv");
const Driver kSixteen = DRIVER(sixteen, SIXTEEN_DIGITS, kHere + "sixteen.toml", "bu9795akv");

/// A driver on a part whose RAM starts as garbage.
class Product {
 public:
  explicit Product(const Driver& driver)
      : driver_(driver),
        part_(part_named(driver.part)),
        glass(load_glass(driver.glass, part_).glass),
        session_(part_, {.engine = {EngineKind::Rtl}, .glass = glass, .power_up_seed = 1},
                 make_rtl_core(part_)) {
    current = this;
    driver.start(send);
    CHECK(session_.settle().lit == Pixels{});
  }

  Pixels show() {
    driver_.update(send, ram.data());
    return session_.settle().lit;
  }

  std::vector<Warning> warnings() { return session_.warnings(); }

 private:
  static void send(const std::uint8_t* bytes, std::uint8_t count) {
    const BusSpec& bus = current->part_.bus;
    const Message message = message_to(bus, Bits({bytes, bytes + count}));
    current->session_.act([&] { current->session_.bus().master().send({&message, 1}); });
  }

  static inline Product* current = nullptr;
  const Driver& driver_;
  const PartSpec& part_;

 public:
  Glass glass;
  std::array<std::uint8_t, 18> ram{};

 private:
  Session session_;
};

const std::string kOnSeven = "0123456789AabCcdEeFGgHhIiJLlNnOoPqrStUuyVvXZ-_=\"[]'";
const std::string kOnFourteen =
    "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrtuvwxyz-_=+*/\\<>()|$%^?\"[]'";

TEST_CASE("each exported driver shows every character on every digit") {
  const std::vector<Driver> drivers = {kCgdk2, kFeatherwing, kGdc04212, kLumex, kTeatime,
                                       kVim,   kSixteen,     kGdc03849, kPdc,   kSonoff};
  for (const GlassSummary& built_in : built_in_glasses()) {
    CHECK(std::ranges::count(drivers, built_in.name, &Driver::glass) == 1);
  }
  for (const Driver& driver : drivers) {
    Product product(driver);
    const std::string& wanted =
        driver.glass == kVim.glass || driver.glass == kSixteen.glass ? kOnFourteen : kOnSeven;
    const std::vector<GlassRow>& rows = product.glass.rows();
    const auto in_first_row =
        rows.size() < 2 ? 0 : std::ranges::count_if(rows[rows.size() - 2].places, &Place::is_digit);
    std::string shown;
    for (char character = '!'; character <= '~'; ++character) {
      std::string text;
      for (std::uint8_t digit = 0; digit < driver.digits; ++digit) {
        if (in_first_row != 0 && digit == in_first_row) text += ' ';
        text += driver.digit(product.ram.data(), digit, character) != 0 ? character : ' ';
      }
      if (text.back() == ' ') continue;
      shown += character;
      CAPTURE(driver.glass, text);
      // Seven segments have these only as capitals, which are digits too.
      if (character == 's' || character == 'z')
        std::ranges::replace(text, character, static_cast<char>(character - 'a' + 'A'));
      if (character == 'i' && driver.glass == "cgdk2") text[0] = 'I';  // On its leading 1.
      CHECK(text.find(' ', in_first_row != 0 ? in_first_row + 1 : 0) == std::string::npos);
      CHECK(product.glass.shows(product.show(), text, Blanks::Kept));
    }
    for (const char character : wanted) CHECK_THAT(shown, ContainsSubstring({character}));
    CHECK(std::ranges::all_of(product.warnings(), [](const Warning& warning) {
      return warning.code == "glass-voltage";
    }));
  }
}

TEST_CASE("print places marks and rows, and says when it could not") {
  const auto [driver, text, shown, is_whole] =
      GENERATE(table<const Driver*, const char*, const char*, bool>({
          {&kTeatime, "12:34", "12:34", true},
          {&kTeatime, "1.2.:3.4", "1.2.:3.4", true},
          {&kTeatime, "7", "7   ", true},
          {&kTeatime, ".5", " .5  ", true},
          {&kTeatime, "", "    ", true},
          {&kTeatime, "21°C", "21°C", true},
          {&kTeatime, "-1.5", "-1.5 ", true},
          {&kTeatime, "12345", "1234", false},
          {&kTeatime, "1:234", "1234", false},
          {&kTeatime, "1W2", "1 2 ", false},
          {&kFeatherwing, "-12.345", "-12.345", true},
          {&kCgdk2, "24.4 31.5", " 24.4 31.5", true},
          {&kCgdk2, "104.9  7.0", "104.9  7.0", true},
          {&kVim, "5'.WORK", "5'.WORK   ", true},
          {&kMeter, "1:23", "1:2:3", true},
          {&kMeter, "1.23", "1.2.3", true},
          {&kMeter, "-123", "-12-3", true},
          {&kMeter, "123", "123", true},
          {&kAwkward, "2", "2", true},
          {&kAwkward, "3", " ", false},
      }));
  CAPTURE(driver->glass, text);
  Product product(*driver);
  for (std::uint8_t digit = 0; digit < driver->digits; ++digit)
    driver->digit(product.ram.data(), digit, '8');
  driver->print(product.ram.data(), "8.8.:8.8");
  CHECK((driver->print(product.ram.data(), text) != 0) == is_whole);
  const Pixels lit = product.show();
  CAPTURE(product.glass.text(lit, Blanks::Kept));
  CHECK(product.glass.shows(lit, shown, Blanks::Kept));
}

TEST_CASE("the exported font gives the bytes of published firmware") {
  std::array<std::uint8_t, TEATIME_RAM_BYTES> timer{};
  teatime_print(timer.data(), "12:34");
  CHECK(hex_bytes(timer) == "63 f2 be 60 00 00 00 00 00 00");

  std::array<std::uint8_t, CGDK2_RAM_BYTES> thermometer{};
  cgdk2_print(thermometer.data(), "24.4 31.5");
  // From 06h to 0Bh: the 2 and the 4, with their joints.
  CHECK(hex_bytes(std::span(thermometer).subspan(3, 3)) == "bf de 4f");
}

TEST_CASE("icons keep their pixels whatever their names, and outlast a print") {
  Product product(kAwkward);
  using Names = std::vector<std::string>;
  const auto icons_after = [&](std::uint8_t icon, std::uint8_t on) {
    awkward_icon(product.ram.data(), icon, on);
    awkward_print(product.ram.data(), "1");
    return product.glass.icons(product.show());
  };
  CHECK(icons_after(AWKWARD_ICON_INT, 1) == Names{"*/int"});
  CHECK(icons_after(AWKWARD_ICON_LAST, 1) == Names{"*/int", "last"});
  CHECK(icons_after(AWKWARD_ICON_INT, 0) == Names{"last"});
  CHECK(icons_after(AWKWARD_ICON_KM_H_2, 1) == Names{"km-h", "last"});
  CHECK(product.glass.text(product.show()) == "1");
}

TEST_CASE("an icon with a plain name keeps it") {
  Product product(kMeter);
  meter_icon(product.ram.data(), METER_ICON_A, 1);
  meter_icon(product.ram.data(), METER_ICON_K, 1);
  CHECK(product.glass.icons(product.show()) == std::vector<std::string>{"A", "k"});
  const Outcome outcome = run_segdrv({"glass", "export", kMeter.glass, "--chip", kMeter.part});
  CHECK_THAT(outcome.out, ContainsSubstring("LCD_ICON_A_2 24 /* µA */"));
}

TEST_CASE("export refuses a prefix that is no name") {
  const std::string prefix = GENERATE("9lives", "a-b", "a__b", "_x", "x_", "é", "a b");
  const Outcome outcome =
      run_segdrv({"glass", "export", "teatime", "--chip", "bu9796afs", "--prefix", prefix});
  CHECK(outcome.status == 2);
  CHECK(outcome.out.empty());
}

}  // namespace
}  // namespace segdrv::test
