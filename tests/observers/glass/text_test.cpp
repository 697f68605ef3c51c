#include "tests/observers/glass/pictures.hpp"
#include "tests/support/catch.hpp"

namespace segdrv::test {
namespace {

struct Shown {
  const char* glass;
  const char* picture;
  const char* text;
};

TEST_CASE("RAM from published firmware reads as what it meant to show") {
  const Shown shown = GENERATE(values<Shown>({
      {"cgdk2", "dfaceebfde4ffaff00ffef70", "24.4 31.5"},
      {"cgdk2", "dfaceebfde4ffaff00ffbfd0", "24.4 31.2"},
      {"cgdk2", "dfffeebfdbfdfaffbfdf00f0", "22.8 32.1"},
      {"teatime", "f5859767", "HEL0"},
      {"teatime", "63f2be60", "12:34"},
      {"featherwing", "002c9baf4ec7", "-12.345"},
      {"featherwing", "580c9b8f4ec7", "12:345"},
  }));
  CHECK(glass_named(shown.glass).text(from_hex(shown.picture)) == shown.text);
}

TEST_CASE("pictures worked out from the makers' pin tables read correctly") {
  const Shown shown = GENERATE(values<Shown>({
      {"gdc04212", "167d4fd6", "1.2:3.4"},
      {"lcd-s401m16kr", "0ee3a73e", "1.2:34"},
      // Pins 1, 2, 35 and 36: K. Pins 15, 16, 21 and 22: T with its apostrophe and point.
      {"vim-878", "6a000000000000000000000000000002", "K"},
      {"vim-878", "00000000000000119800000000000000", "T'."},
      {"cgdk2", "000001", "1"},
      {"cgdk2", "ffffffffffffffffffffffff", "188.8 88.8"},
  }));
  CHECK(glass_named(shown.glass).text(from_hex(shown.picture)) == shown.text);
}

TEST_CASE("blank digits, rows and unknown shapes") {
  const Shown shown = GENERATE(values<Shown>({
      {"gdc04212", "", ""},
      {"gdc04212", "2b 2c", "1"},
      {"gdc04212", "1b 1c 4b 4c", "1  1"},
      {"gdc04212", "2col", ":"},
      {"gdc04212", "3dp 4a 4b 4c", ".7"},
      {"gdc04212", "1g 2a 2d", "-?"},
      {"featherwing", "1minus 3b 3c bell", "-  1"},
      {"cgdk2", "6b 6c percent degree battery", "1"},
      {"cgdk2", "1b 1c 6b 6c", "1 1"},
      {"cgdk2", "1tl 1br", ""},
  }));
  const Glass glass = glass_named(shown.glass);
  const Pixels lit = with_lit(glass, shown.picture);
  CHECK(glass.text(lit) == shown.text);
  CHECK(glass.shows(lit, shown.text));
  CHECK_FALSE(glass.shows(lit, std::string(shown.text) + "."));
}

TEST_CASE("text is compared by shape, and reads as the digit") {
  struct Case {
    const char* glass;
    const char* picture;
    const char* reads;
    std::vector<std::string> equal;
    std::vector<std::string> unequal;
  };
  const Case test = GENERATE(values<Case>({
      {"gdc04212", "1a 1b 1c 1d 1e 1f", "0", {"O", " 0 "}, {"o", "8", "D", "", "?"}},
      {"gdc04212", "1a 1c 1d 1f 1g", "5", {"S"}, {"6", "s"}},
      {"gdc04212", "1b 1c", "1", {"I", "l"}, {"7", "L", "i"}},
      {"gdc04212", "1c 1d 1e 1f 1g", "b", {"6", "B"}, {"8"}},
      {"gdc04212", "1a 1b 1c 1f", "7", {}, {"1"}},
      {"gdc04212", "1a 1b 1c 1f 1g", "9", {"q"}, {"4", "Q"}},
      {"gdc04212", "1c 1d 1e 1g", "o", {"O"}, {"0"}},
      {"gdc04212", "1a 1b 1f 1g 2a 2d 2e 2f", "°C", {"°c"}, {"C"}},
      {"gdc04212", "1b 1c 1e 1f 1g", "H", {"X"}, {"M"}},
      {"vim-878", "1b 1c 1e 1f 1g1 1g2", "H", {}, {"X"}},
      {"vim-878", "1a 1b 1c 1d 1e 1f 1k 1l", "0", {}, {"O"}},
      {"vim-878", "1b 1c 1e 1f 1h 1k 2h 2k 2l 2n", "MX", {"mx"}, {"NX"}},
      {"vim-878", "1a 1b 1e 1f 1g1 1g2 1n", "R", {}, {"P"}},
  }));
  CAPTURE(test.picture);
  const Glass glass = glass_named(test.glass);
  const Pixels lit = with_lit(glass, test.picture);
  CHECK(glass.text(lit) == test.reads);
  for (const std::string& text : test.equal) CHECK(glass.shows(lit, text));
  for (const std::string& text : test.unequal) CHECK_FALSE(glass.shows(lit, text));
}

TEST_CASE("icons are named, and wired pixels are those with a shape") {
  using Names = std::vector<std::string>;
  CHECK(glass_named("featherwing").icons(from_hex("a4")) == Names{"wifi", "battery", "AM"});
  CHECK(glass_named("cgdk2").icons(from_hex("5")) == Names{"degree", "unit", "unit-c"});
  CHECK(glass_named("teatime").wired() == from_hex("ffffffff"));
  CHECK(glass_named("cgdk2").wired() == from_hex("fffffffffffffffffffffff"));
}

}  // namespace
}  // namespace segdrv::test
