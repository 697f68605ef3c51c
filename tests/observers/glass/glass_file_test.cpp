#include <pthread.h>

#include <filesystem>

#include "sim/base/text.hpp"
#include "tests/observers/glass/pictures.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/scratch_folder.hpp"

namespace segdrv::test {
namespace {

Glass glass_from(const std::string& toml, const PartSpec& part = largest_part()) {
  ScratchFolder folder;
  return load_glass(folder.write("my.toml", toml), part).glass;
}

std::string repeated(const std::string& text, int count) {
  std::string all;
  while (count-- > 0) all += text;
  return all;
}

std::string error_on_small_stack(const std::string& toml) {
  constexpr std::size_t kStackBytes = std::size_t{128} * 1024;  // The default in musl.
  const auto load = [](void* argument) -> void* {
    std::string& text = *static_cast<std::string*>(argument);
    try {
      glass_from(text);
      text.clear();
    } catch (const InputError& error) {
      text = error.what();
    }
    return nullptr;
  };
  std::string toml_then_error = toml;
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, kStackBytes);
  pthread_t thread{};
  REQUIRE(pthread_create(&thread, &attributes, load, &toml_then_error) == 0);
  pthread_join(thread, nullptr);
  pthread_attr_destroy(&attributes);
  return toml_then_error;
}

TEST_CASE("nine glasses are built in, under any letter case") {
  std::string names;
  for (const GlassSummary& summary : built_in_glasses()) {
    names += summary.name + " ";
    CHECK_FALSE(summary.description.empty());
  }
  CHECK(names ==
        "cgdk2 featherwing gdc03849 gdc04212 lcd-s401m16kr pdc-6x1 sonoff-elite teatime vim-878 ");
  const LoadedGlass loaded = load_glass("TeaTime", largest_part());
  CHECK(loaded.glass.name() == "teatime");
  CHECK(loaded.files.empty());
}

TEST_CASE("a pin table may be written in the ways that makers and editors have") {
  const std::string plain = "[pins]\n5 = '1a 1b 1c 1dp'\n6 = 'bell - - -'\n";
  std::string utf16 = "\xff\xfe";
  for (const char letter : plain) utf16 += {letter, '\0'};

  const std::vector<std::string> spellings = {
      plain,
      utf16,
      "\xef\xbb\xbf" + plain,
      "# 25 \xb0\x43\n" + plain,
      "format = 1\n" + plain,
      "format\u00a0= '1'\n" + plain,
      "[PINS]\r\n5\t=\t'1A\t1B\t1C\t1DP'\r\n6 = 'bell NC / --'",
      "[pins]\n10 = ['bell', '', '', '-']\n9 = 'A1, B1, C1, P1'",
      "Commons = '1-4'\n[pins]\n5 = '1a\u00a01b | 1c DP1'\n6 = 'bell - - -'"};
  for (const std::string& toml : spellings) {
    CAPTURE(toml);
    const Glass glass = glass_from(toml);
    CHECK(glass.name() == "my");
    CHECK(glass.text(from_hex("f8")) == "7.");
    CHECK(glass.icons(from_hex("f8")) == std::vector<std::string>{"bell"});
    CHECK(glass.wired() == from_hex("f8"));
  }
}

TEST_CASE("one pixel may be several shapes, and bare marks find their digit") {
  const Glass glass = glass_from("[pins]\n1 = '1bc 2a+2b+2c col minus'\n2 = '3adg 4g K1 _1st'");
  CHECK(glass.text(from_hex("f4")) == "-17: -");
  CHECK(glass.icons(from_hex("03")) == std::vector<std::string>{"K1", "_1st"});
}

TEST_CASE("the default wiring starts at the part's first SEG pin") {
  const PartSpec& part = part_named("bu9795aguw");
  CHECK(load_glass("gdc04212", part).glass.wired() == from_hex("00ffffffff"));
  CHECK(glass_from("extends = 'teatime'\nwiring.first_seg = 4", part)
            .text(from_hex("000063f2be60")) == "12:34");
}

TEST_CASE("a wiring may leave lines and pins unconnected") {
  const Glass glass =
      glass_from("extends = 'gdc04212'\n[wiring]\ncom = [2, '-', 3]\nseg = '- 6 - 5'");
  CHECK(glass.wired() == from_hex("0a0a"));
  CHECK(glass.text(from_hex("0a")) == "1");
}

TEST_CASE("a glass with one common takes COM0") {
  const Glass glass = glass_from("commons = 1\n[pins]\n2 = '1b'\n3 = '1c'");
  CHECK(glass.wired() == from_hex("88"));
}

TEST_CASE("a file extends another beside it, and may replace its pins") {
  ScratchFolder folder;
  std::filesystem::create_directory(folder.path("sub"));
  const std::string base = folder.write("sub/base.toml", "[pins]\n1 = '1b 1c'\n2 = 'bell moon'");
  const std::string top = folder.write("sub/top.toml", "extends = 'base.toml'\npins.2 = '1a -'");
  const LoadedGlass loaded = load_glass("sub/top.toml", largest_part(), folder.path());
  CHECK(loaded.glass.text(from_hex("ff")) == "7");
  CHECK(loaded.glass.icons(from_hex("ff")).empty());
  REQUIRE(loaded.files.size() == 2);
  CHECK(std::filesystem::equivalent(loaded.files[0], top));
  CHECK(std::filesystem::equivalent(loaded.files[1], base));
}

TEST_CASE("a fault in a glass file gets its line and cause") {
  const auto [toml, message] = GENERATE(table<std::string, std::string>({
      {"", "1: a glass file needs a [pins] table"},
      {"[pins]\n5 = 1a 1b", "2: not valid TOML"},
      {"[pins]\n5 = '1a'\n5 = '1b'", "3: not valid TOML"},
      {"novelty = 1\nformat = 2", "2: format 2 needs a newer segdrv"},
      {"format = 'one'", "1: 'format' must be a whole number"},
      {"\ncomons = 1", "2: unknown key 'comons'"},
      {"[wiring]\nsegs = 1", "2: unknown key 'segs'"},
      {"rows = '1'\nROWS = '1'", "2: 'rows' is given twice"},
      {"pins = 5", "1: 'pins' must be a table"},
      {"extends = 5", "1: 'extends' must be text"},
      {"[pins]\n5 = '1a'\n05 = '1b'", "3: pin 5 is given twice"},
      {"[pins]\n5 = '1a'\nrows = '1'", "3: 'rows' is not a pin number"},
      {"[pins]\n5 = true", "2: '5' must be words"},
      {"[pins]\n5 = '- -'", "2: the pin table has no digit and no icon"},
      {"[pins]\n5 = '1a 1b'\n6 = '1c'", "3: pin 6 has 1 entry for 2 commons"},
      {"[pins]\n5 = '1a 1b 1c 1d 1e'", "2: pin 5 has 5 entries, but"},
      {"[pins]\n5 = '1a'\n6 = 'A1'", "3: 'A1' repeats '1a'"},
      {"[pins]\n5 = '1g 1g2'", "2: '1g2' repeats '1g'"},
      {"[pins]\n5 = 'bell BELL'", "2: 'BELL' repeats 'bell'"},
      {"[pins]\n5 = '1x'", "2: '1x' is no piece of a digit"},
      {"[pins]\n5 = '12'", "2: '12' is no piece of a digit"},
      {"[pins]\n5 = '99999999999a'", "2: '99999999999a' is no piece of a digit"},
      {"[pins]\n5 = \"\\u001b[0m\"", "is no name"},
      {"[pins]\n5 = 'col bell'", "2: 'col' belongs to a digit"},
      {"commons = 5\n[pins]\n5 = '1a'", "3: pin 5 is one of the commons"},
      {"commons = '1-5'", "1: 'commons' has more than 4 pins"},
      {"commons = []", "1: 'commons' names no pin"},
      {"commons = '1 two'", "1: 'two' is not a pin number"},
      {"pins.5 = '1a'\nwiring.com = 1", "2: 'com' names pins, so"},
      {"extends = 'teatime'\nwiring.com = '5'", "2: pin 5 is not a common"},
      {"extends = 'teatime'\nwiring.seg = '5-13'", "2: pin 13 is not in [pins]"},
      {"extends = 'teatime'\nwiring.seg = '5-8 6'", "2: pin 6 is listed twice"},
      {"extends = 'teatime'\nwiring.seg = '-'", "2: 'seg' connects no pin"},
      {"extends = 'teatime'\nwiring.first_seg = -1", "2: 'first_seg' must be a whole number"},
      {"extends = 'teatime'\nrows = []", "2: 'rows' is empty"},
      {"extends = 'teatime'\nrows = ['1 2',\n'3 5']", "3: '5' is no digit or icon"},
      {"extends = 'teatime'\nrows = '1 2 3 4 1'", "2: '1' is placed twice"},
      {"extends = 'teatime'\nrows = '1 2 4'", "2: 'rows' leaves out digit '3'"},
      {"extends = 'teatime'\nsizes = [1, 2]", "2: 'sizes' needs one number for each"},
      {"extends = 'teatime'\nsizes = [nan]", "2: 'sizes' must be a list of numbers"},
      {"\nextends = 'nothing'", "2: unknown glass 'nothing'"},
      {"\nextends = './my.toml'", "2: './my.toml' extends itself"},
      {repeated("[[a]]\n", 3000), "2501: the file has more than 5000 keys and lists"},
      {"pins.1 = \"\"\"" + repeated("a+\\\n", 6000) + "\"\"\"",
       "1: the pin table has more than 5000"},
      {"\n#" + std::string(2000, 'x'), "2: the line is longer"},
      {std::string(300'000, '\n'), "1: too large"},
  }));
  CAPTURE(message);
  CHECK_THROWS_WITH(glass_from(toml), ContainsSubstring("my.toml:") && ContainsSubstring(message));
}

TEST_CASE("deep nesting of any form is refused, even on a small stack") {
  const std::string dotted = "a" + repeated(".a", 980);
  const auto [toml, message] = GENERATE_COPY(table<std::string, std::string>({
      {"x = [\n" + repeated("{" + dotted + " = [\n", 120) + repeated("]}\n", 120) + "]",
       "2: brackets"},
      {"x = " + repeated("[\n", 250) + repeated("]\n", 250), "9: brackets"},
      {"x = " + repeated("{a=", 250) + "1" + repeated("}", 250), "1: brackets"},
      {"x = " + repeated("[ ']', \"\\\"]\", '\\', # ]\n", 250), "9: brackets"},
      {"x = " + repeated("[ ''']'''', \"\"\"]\"\"\"\"\",\n", 250), "9: brackets"},
      {"[" + dotted + "]", "1: brackets"},
      {"[[" + dotted + "]]", "1: brackets"},
      {"a" + repeated(" . 'a'", 300) + " = 1", "1: brackets"},
      {"[a.a.a.a.a.a.a]\na = " + repeated("{a=", 8) + "1" + repeated("}", 8), "1: unknown key"},
  }));
  CHECK_THAT(error_on_small_stack(toml), ContainsSubstring("my.toml:" + message));
}

TEST_CASE("brackets and dots in text and comments are no nesting") {
  const std::string noise = repeated("[{.", 20);
  CHECK(error_on_small_stack("description = \"\"\"\n\"" + noise + "\"\"\"\nextends = 'teatime' # " +
                             noise)
            .empty());
}

TEST_CASE("no error or note holds a control character") {
  ScratchFolder folder;
  for (const std::string toml :
       {R"(pins.1 = "\u009b2J")", R"(pins.1 = "a\u202eb")", R"(extends = "\u001b[2J")",
        R"("\u001b[2J" = 1)", "\"a\u009b\" = 1\n\"a\u009b\" = 2", "a = t\x1b", "\x01",
        "pins.1 = 'DP'"}) {
    std::string message;
    try {
      message = load_glass(folder.write("\x1b[2J.toml", toml), largest_part()).notes.at(0);
    } catch (const InputError& error) {
      message = error.what();
    }
    CHECK_THAT(message, ContainsSubstring("\\x1b[2J.toml:"));
    CHECK(printable(message) == message);
  }
}

TEST_CASE("a chain of extensions is refused when it is a circle or too long") {
  ScratchFolder folder;
  for (int link = 0; link < 20; ++link) {
    folder.write(std::to_string(link),
                 "extends = '" + std::to_string(link == 19 ? 17 : link + 1) + "'");
  }
  CHECK_THROWS_WITH(load_glass("17", largest_part(), folder.path()),
                    ContainsSubstring("19:1: '17' extends itself"));
  CHECK_THROWS_WITH(load_glass("0", largest_part(), folder.path()),
                    ContainsSubstring("15:1: more than 16 files"));
}

TEST_CASE("a glass that is missing or does not fit is left to the caller to place") {
  const auto [name, part, message] = GENERATE(table<std::string, std::string, std::string>({
      {"teapot", "bu9796afs", "unknown glass 'teapot'"},
      {"vim-878", "bu9796amuv", "needs SEG0 to SEG31, but bu9796amuv has SEG0 to SEG11"},
      {"teatime", "bu9795aguw", "first_seg"},
      {".", "bu9796afs", "folder"},
  }));
  CHECK_THROWS_AS(load_glass(name, part_named(part)), GlassUnavailable);
  CHECK_THROWS_WITH(load_glass(name, part_named(part)), ContainsSubstring(message));
}

}  // namespace
}  // namespace segdrv::test
