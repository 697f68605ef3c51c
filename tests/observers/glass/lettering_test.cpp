// Digits of 14 and 16 segments, other makers' letters for them, and pins that share a line.
#include "tests/observers/glass/pictures.hpp"
#include "tests/support/catch.hpp"

namespace segdrv::test {
namespace {

LoadedGlass from_toml(const std::string& toml) {
  return make_glass("test", read_glass_file(InputFile::from_memory("test.toml", toml)),
                    largest_part());
}

std::string digit_table(const std::string& inner) {
  return "[pins]\n1 = '1a 1b 1c 1d'\n2 = '1e 1f 1dp -'\n3 = '" + inner.substr(0, inner.size() / 2) +
         "'\n4 = '" + inner.substr(inner.size() / 2) + "'\n";
}

TEST_CASE("each maker's lettering spells the same letters") {
  const auto [key, inner, k, y, notes] =
      GENERATE(table<std::string, std::string, std::string, std::string, std::size_t>({
          {"", "1g 1h 1j 1k 1m 1n 1p 1q ", "1g 1k 1n", "1h 1k 1p", 0},
          {"", "1G 1H 1I 1J 1K 1L 1M 1N ", "1G 1J 1L", "1H 1J 1M", 1},
          {"lettering = 'g h i j k l m n'\n", "1g 1h 1i 1j 1k 1l 1m 1n ", "1g 1j 1l", "1h 1j 1m",
           0},
          {"lettering = 'G1 H I J G2 K L M'\n", "1g1 1h 1i 1j 1g2 1k 1l 1m ", "1g1 1j 1k",
           "1h 1j 1l", 0},
      }));
  const LoadedGlass loaded = from_toml(key + digit_table(inner));
  CHECK(loaded.glass.text(with_lit(loaded.glass, "1e 1f " + k)) == "K");
  CHECK(loaded.glass.text(with_lit(loaded.glass, "1dp " + y)) == "Y.");
  CHECK(loaded.notes.size() == notes);
}

TEST_CASE("a lettering that could be read two ways is refused") {
  CHECK_THROWS_WITH(from_toml(digit_table("1g1 1h 1i 1j 1g2 1k 1l 1m ")),
                    ContainsSubstring("set 'lettering'"));
  for (const std::string names : {"g h", "g h h j k l m n", "a h i j k l m n", "h g i j k l m n"}) {
    CHECK_THROWS_WITH(from_toml("lettering = '" + names + "'\n[pins]\n1 = '1a'"),
                      ContainsSubstring("test.toml:1: 'lettering'"));
  }
}

TEST_CASE("a 16-segment digit has its top and bottom bars in halves") {
  const LoadedGlass loaded =
      load_glass(SEGDRV_SOURCE_DIR "/tests/tools/mapping/sixteen.toml", largest_part());
  const auto text = [&](const std::string& names) {
    return loaded.glass.text(with_lit(loaded.glass, names));
  };
  CHECK(loaded.notes.empty());
  CHECK(text("1a1 1a2 1j 1m") == "T");
  CHECK(text("1a1 1j 1m") == "?");
  CHECK(text("1e 1g1 1m 1d1") == "o");
  CHECK_THROWS_WITH(from_toml("[pins]\n1 = '1a 1a2'"), ContainsSubstring("repeats"));
}

TEST_CASE("within a word of 14 segments, 0 and 5 are letters for people") {
  const Glass glass = glass_named("vim-878");
  const std::map<char, std::string> font = {{'W', "b c e f l n"},
                                            {'0', "a b c d e f"},
                                            {'R', "a b e f g1 g2 n"},
                                            {'K', "e f g1 k n"},
                                            {'5', "a c d f g1 g2"},
                                            {'1', "b c"},
                                            {' ', ""}};
  const auto [text, caption] = GENERATE(table<std::string, std::string>({{"W0RK", "WORK"},
                                                                         {"W0RK5 50", "WORKS 50"},
                                                                         {"50KW", "50KW"},
                                                                         {"R0", "R0"},
                                                                         {"R10K", "R10K"}}));
  std::string names;
  for (std::size_t digit = 0; digit < text.size(); ++digit) {
    std::istringstream pieces(font.at(text[digit]));
    for (std::string piece; pieces >> piece;) names += std::to_string(digit + 1) + piece + " ";
  }
  CHECK(glass.text(with_lit(glass, names)) == text);
  CHECK(glass.caption(with_lit(glass, names)) == caption);
}

TEST_CASE("two pins may share a SEG line") {
  const std::string pins = "[pins]\n1 = 'one -'\n2 = 'two -'\n3 = 'three four'\n[wiring]\nseg = ";
  const Glass glass = from_toml(pins + "'2 1+3'").glass;
  CHECK(glass.icons(from_hex("08")) == std::vector<std::string>{"one", "three"});
  CHECK(glass.icons(from_hex("84")) == std::vector<std::string>{"two", "four"});
  for (const std::string wiring : {"'1+1'", "'1+2 2'", "'1+3 2+3'", "'1+'", "'1+4'"}) {
    CHECK_THROWS_WITH(from_toml(pins + wiring), ContainsSubstring("test.toml:6: "));
  }
}

}  // namespace
}  // namespace segdrv::test
