#include "sim/observers/glass/drawing.hpp"

#include "sim/base/unicode.hpp"
#include "tests/observers/glass/pictures.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/scratch_folder.hpp"

namespace segdrv::test {
namespace {

std::string drawn(const Glass& glass, const Pixels& lit, bool colour = false) {
  return draw_for_terminal(largest_part(), &glass, lit, colour);
}

void check_fits_terminal(const std::string& drawing) {
  std::istringstream lines(drawing);
  const int width = text_width(drawing.substr(0, drawing.find('\n')));
  CHECK(width <= 80);
  for (std::string line; std::getline(lines, line);) CHECK(text_width(line) == width);
}

TEST_CASE("the terminal shows digits without colour") {
  const Glass glass = glass_named("teatime");
  CHECK(drawn(glass, from_hex("63f2be60")) ==
        "╭──────────────────────────────────────╮\n"
        "│                                      │\n"
        "│  ·····█   ▀▀▀▀▀█   ▀▀▀▀▀█   █····█   │\n"
        "│  ·    █   ·    █ ▀ ·    █   █    █   │\n"
        "│  ·····█   █▀▀▀▀▀   ▀▀▀▀▀█   ▀▀▀▀▀█   │\n"
        "│  ·    █   █    · ▀ ·    █   ·    █   │\n"
        "│  ·····▀ · ▀▀▀▀▀▀ · ▀▀▀▀▀▀ · ·····▀   │\n"
        "│                                      │\n"
        "╰──────────────────────────────────────╯\n");
  CHECK_THAT(drawn(glass, {}, true), ContainsSubstring("\x1b[0m│\n"));
}

TEST_CASE("without a glass the terminal shows the part's own SEG lines") {
  CHECK(draw_for_terminal(part_named("bu9796amuv"), nullptr, from_hex("85000000000f"), false) ==
        "SEG  0   2   4   6   8  10\n"
        "COM0 ■ · · · · · · · · · · ■\n"
        "COM1 · ■ · · · · · · · · · ■\n"
        "COM2 · · · · · · · · · · · ■\n"
        "COM3 · ■ · · · · · · · · · ■\n");
  const PartSpec& part = part_named("bu9795aguw");
  CHECK(occurrences(draw_svg(part, nullptr, {}), "data-seg=") == 31 * 4);
  CHECK(draw_for_terminal(part, nullptr, {}, false).starts_with("SEG  2   4"));
}

TEST_CASE("every pixel of every built-in glass shows, in 80 columns and in SVG") {
  for (const GlassSummary& summary : built_in_glasses()) {
    const Glass glass = glass_named(summary.name);
    const std::string dark = drawn(glass, {});
    const std::string svg = draw_svg(largest_part(), &glass, {});
    check_fits_terminal(drawn(glass, glass.wired()));

    std::string missing;
    for (int pixel = 0; pixel < largest_part().addresses * kComs; ++pixel) {
      const int seg = pixel / kComs;
      const int com = pixel % kComs;
      Pixels lit{};
      lit[seg] = glass.wired()[seg] & com_bit(com);
      const std::string name = "(SEG" + std::to_string(seg) + ", COM" + std::to_string(com) + ")";
      if (lit[seg] != 0 && (drawn(glass, lit) == dark || occurrences(svg, name) == 0)) {
        missing += name;
      }
    }
    CAPTURE(summary.name);
    CHECK(missing.empty());
  }
}

TEST_CASE("the pieces of the unit make one letter") {
  const Glass glass = glass_named("cgdk2");
  CHECK_THAT(drawn(glass, with_lit(glass, "unit unit-c")), ContainsSubstring("°C"));
  CHECK_THAT(drawn(glass, with_lit(glass, "unit unit-f")), ContainsSubstring("°F"));
}

TEST_CASE("long rows wrap, and users' names stay text") {
  std::string toml = "[pins]\n0 = '<b>&amp; 温度'\n";
  for (int digit = 1; digit <= 20; ++digit) {
    const std::string number = std::to_string(digit);
    toml.append(number).append(" = '").append(number).append("abc -'\n");
  }
  ScratchFolder folder;
  const Glass glass = glass_named(folder.write("a&b.toml", toml));
  const std::string drawing = drawn(glass, glass.wired());
  check_fits_terminal(drawing);
  CHECK(occurrences(drawing, "▀▀▀▀▀█") == 20);
  CHECK_THAT(drawing, ContainsSubstring("温度"));

  const std::string svg = draw_svg(largest_part(), &glass, {});
  CHECK_THAT(svg, ContainsSubstring(">&lt;b&gt;&amp;amp;</text>") && ContainsSubstring("a&amp;b"));
  CHECK_THAT(svg, !ContainsSubstring("<b>"));
}

TEST_CASE("wide and combining characters keep the frame straight") {
  const auto [name, shown, width] = GENERATE(table<std::string, std::string, int>({
      {"温度計", "温度計", 6},
      {"⏰⚡", "⏰⚡", 4},
      {"ｱﾗｰﾑ", "ｱﾗｰﾑ", 4},
      {"🔔", "🔔", 2},
      {"e\u0301te\u0301", "e\u0301te\u0301", 3},
      {"\u1112\u1161\u11ab", "\u1112\u1161\u11ab", 2},
      {"か\u3099", "か\u3099", 2},
      {"\u0301a", "a", 1},
      {"\u2744\ufe0f", "\u2744", 1},
  }));
  CAPTURE(name);
  CHECK(text_width(name) == width);
  ScratchFolder folder;
  const Glass glass = glass_named(folder.write("my.toml", "pins.1 = '" + name + "'"));
  CHECK_THAT(drawn(glass, glass.wired()), ContainsSubstring("│  " + shown + " "));
  check_fits_terminal(drawn(glass, glass.wired()));
  check_fits_terminal(drawn(glass, {}));
}

TEST_CASE("SVG shades each pixel by its RMS, and names its address and bit") {
  const Glass glass = glass_named("gdc04212");
  Measurement measured;
  measured.rms.resize(largest_part().addresses);
  measured.rms[1] = {0.577, 0.333, 0.455, 0};
  const std::string svg = draw_svg(largest_part(), &glass, measured);
  CHECK_THAT(svg, ContainsSubstring("\"1.00\"><title>1a: address 01h, bit 3 (SEG1, COM0)"));
  CHECK_THAT(svg, ContainsSubstring("\"0.07\"><title>1b: address 01h, bit 2 (SEG1, COM1)"));
  CHECK(shade(0.455) == Approx((shade(0.333) + shade(0.577)) / 2));
}

}  // namespace
}  // namespace segdrv::test
