// Pin tables as makers print them, and the slips that people make in copying them.
#include "tests/observers/glass/pictures.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/scratch_folder.hpp"

namespace segdrv::test {
namespace {

/// The GDC04212's pins 5 to 12, on lines 2 to 9.
const std::string kClock = R"([pins]
5  = "1f 1g 1e 1dp"
6  = "1a 1b 1c 1d"
7  = "2f 2g 2e 2col"
8  = "2a 2b 2c 2d"
9  = "3f 3g 3e 2dp"
10 = "3a 3b 3c 3d"
11 = "4f 4g 4e 3dp"
12 = "4a 4b 4c 4d"
)";
const std::string kTwelveThirtyFour = "067d4fc6";

LoadedGlass loaded_from(const std::string& toml) {
  ScratchFolder folder;
  return load_glass(folder.write("my.toml", toml), largest_part());
}

std::string clock_with(const std::string& entry, const std::string& replacement) {
  std::string toml = kClock;
  return toml.replace(toml.find(entry), entry.size(), replacement);
}

/// Pins from `pin` on; `rows` has a semicolon between them.
std::string pins_from(int pin, const std::string& rows) {
  std::istringstream stream(rows);
  std::string toml;
  for (std::string row; std::getline(stream, row, ';');) {
    toml += std::to_string(pin++) + " = '" + row + "'\n";
  }
  return toml;
}

const std::string kComRows = "COM1 - - -;- COM2 - -;- - COM3 -;- - - COM4";

TEST_CASE("a maker's rows for the commons are the commons") {
  const std::vector<std::string> spellings = {kComRows,
                                              "com0 / / /;/ com1 / /;/ / com2 /;/ / / com3",
                                              "- - - COM4;- - COM3 -;COM1 - - -;- COM2 - -",
                                              "COM - - -;- COM - -;- - COM -;- - - COM",
                                              "C1 - - -;- C2 - -;- - C3 -;- - - C4",
                                              "BP0 NC NC NC;x BP1 x x;- - BP2 -;- - - BP3",
                                              "CM1 - - -;- CM2 - -;- - CM3 -;- - - CM4",
                                              "COM 1 - - -;- COM_2 - -;- - COM-3 -;- - - Common4",
                                              "COMA - - -;- COMB - -;- - COMC -;- - - COMD",
                                              "COM4;COM3;COM2;COM1",
                                              "COM1,,,;,COM2,,;,,COM3,;,,,COM4",
                                              "COM1 - - -;- COM2 - -"};
  for (const std::string& rows : spellings) {
    for (const std::string& pins :
         {pins_from(1, rows), pins_from(13, rows), pins_from(1, rows) + pins_from(13, rows)}) {
      CAPTURE(pins);
      const LoadedGlass loaded = loaded_from(kClock + pins);
      CHECK(loaded.glass.text(from_hex(kTwelveThirtyFour)) == "12:34");
      CHECK(loaded.glass.wired() == from_hex("ffffffff"));
      CHECK(loaded.notes.empty());
    }
  }
}

TEST_CASE("the commons' rows work with the other keys") {
  const std::string table = kClock + pins_from(1, kComRows);
  const auto text = [](const std::string& toml, const std::string& ram) {
    return loaded_from(toml).glass.text(from_hex(ram));
  };
  CHECK(text("commons = '1-4'\n" + table, kTwelveThirtyFour) == "12:34");
  CHECK(text("extends = 'gdc04212'\n[pins]\n" + pins_from(1, kComRows), kTwelveThirtyFour) ==
        "12:34");
  CHECK(text(table + "[wiring]\ncom = '4-1'\nseg = '12-5'", "63f2be60") == "12:34");
  CHECK(text("rows = ['COM1 COM2 COM3 COM4', '1 2 3 4']\nsizes = [1, 2]\n" + table +
                 "[wiring]\nseg = '5-12'",
             kTwelveThirtyFour) == "12:34");
}

TEST_CASE("numbered commons go to the COM lines in the order of their numbers") {
  const std::string table = kClock + pins_from(1, "- - - COM1;- - COM2 -;- COM3 - -;COM4 - - -");
  CHECK(loaded_from(table).glass.text(from_hex("06eb2f36")) == "12:34");
}

TEST_CASE("C1 and BP1 are shapes where they can be") {
  const Glass digit = loaded_from("[pins]\n" + pins_from(1, "COM;B1;C1;BP1")).glass;
  CHECK(digit.text(from_hex("88")) == "1");
  CHECK(digit.icons(from_hex("008")) == std::vector<std::string>{"BP1"});
  CHECK(loaded_from("[pins]\n1 = 'B1'\n2 = 'C1'").glass.text(from_hex("88")) == "1");
  CHECK(loaded_from("[pins]\n1 = 'B1 -'\n2 = 'C1 -'\n3 = '- C2'\n4 = 'B2 -'")
            .glass.text(from_hex("8848")) == "11");
}

TEST_CASE("commons that contradict the table are refused") {
  const auto [toml, message] = GENERATE(table<std::string, std::string>({
      {"commons = '4-1'\n" + kClock + pins_from(1, kComRows),
       ":11: pin 1 is the common of column 1"},
      {kClock + pins_from(1, "COM1 - - -;COM2 - - -"),
       ":11: commons 1 and 2 both stand in column 1"},
      {kClock + pins_from(1, "COM1 - - -;- COM1 - -"), ":11: common 1 stands in two columns"},
      {kClock + pins_from(1, "- - - COM1"), ":10: common 1 stands in column 4"},
      {kClock + pins_from(1, "COM5"), ":10: pin 1 would be common 5"},
      {kClock + pins_from(1, "COM1 - -"), ":10: pin 1 has 3 entries for 4 commons"},
      {kClock + pins_from(1, kComRows) + "[wiring]\nseg = '1-12'", ":15: pin 1 is a common"},
      {kClock + pins_from(1, "COM1;COM1") + "[wiring]\ncom = '1 2'",
       ":13: pin 2 is the same common"},
      {"[pins]\n" + pins_from(1, kComRows), ":2: the pin table has no digit"},
  }));
  CHECK_THROWS_WITH(loaded_from(toml), ContainsSubstring("my.toml" + message));
}

TEST_CASE("each maker's spelling of not connected is nothing") {
  for (const std::string entry :
       {"N/C", "nc", "n.c.", "N. C.", "(NC)", "N/A", "----", "‐", "–", "——", "−", "－", "/", "\\\\",
        "／", "none", "not connected", "空"}) {
    CAPTURE(entry);
    const LoadedGlass loaded = loaded_from(clock_with("1dp", entry));
    CHECK(loaded.glass.wired() == from_hex("efffffff"));
    CHECK(loaded.notes.empty());
  }
  CHECK(loaded_from("[pins]\n1 = '1b x 1c X'").glass.wired() == from_hex("a"));
  CHECK(loaded_from("[pins]\n1 = '1b X 1c Y'").glass.wired() == from_hex("f"));
  CHECK(loaded_from(kClock + "13 = 'NC'").glass.wired() == from_hex("ffffffff"));
}

TEST_CASE("several pieces on one pixel are read however they are joined") {
  for (const std::string entry :
       {"2B/2C", "2B/C", "B2/C2", "2B&2C", "2B\\2C", "2B2C", "2B/2C/T1"}) {
    CAPTURE(entry);
    const LoadedGlass loaded = loaded_from("[pins]\n1 = '" + entry + " km/h S1/S2 _2B/2C'");
    CHECK(loaded.glass.text(from_hex("8")) == "1");
    CHECK(loaded.glass.icons(from_hex("7")) == std::vector<std::string>{"km/h", "S1/S2", "_2B/2C"});
    CHECK(loaded.notes.empty());
  }
}

TEST_CASE("a near miss of a known name draws a note") {
  const auto [entry, slip, line, advice] =
      GENERATE(table<std::string, std::string, int, std::string>({
          {"1dp", "DP", 2, "the point after digit 2 is '2dp'"},
          {"1dp", "D.P.", 2, "'2dp'"},
          {"1dp", "DOT1", 2, "'2dp'"},
          {"1dp", "batery", 2, "did you mean 'battery'?"},
          {"1dp", "batary", 2, "did you mean 'battery'?"},
          {"1dp", "batery2", 2, "did you mean 'battery2'?"},
          {"1dp", "Wi-Fi", 2, "did you mean 'wifi'?"},
          {"1dp", "COM1", 2, "a row to itself"},
          {"2col", "COL0N", 4, "did you mean 'colon'?"},
          {"2col", "C0L", 4, "'2col'"},
          {"1a", "1AA", 3, "'1AA' has a letter twice"},
          {"1a", "lA", 3, "digit 1 lacks 1a; is the icon 'lA' meant to be '1a'?"},
          {"3g", "-", 6, "digit 3 lacks 3g"},
          {"3g", "3g1", 6, "digit 3 lacks 3g2"},
          {"3dp", "24h", 8, "write '_24h' if it is an icon"},
          {"3dp", "33d", 8, "digit 33 lacks 33a, 33b"},
          {"[pins]", "[pins]\n4 = 'NC'", 2, "pin 4 has no shape, but takes a SEG line"},
          {"[pins]", "[pins]\n4 = ''", 2, "pin 4 has no shape, but takes a SEG line"},
      }));
  CAPTURE(slip);
  const std::vector<std::string> notes = loaded_from(clock_with(entry, slip)).notes;
  REQUIRE(notes.size() == 1);
  CHECK_THAT(notes[0], ContainsSubstring("my.toml:" + std::to_string(line) + ": ") &&
                           ContainsSubstring(advice));
}

TEST_CASE("an icon on another digit's pin is not blamed for a missing segment") {
  const auto notes = loaded_from(clock_with("3g", "-") + "13 = 'kg - - -'").notes;
  REQUIRE(notes.size() == 1);
  CHECK(notes[0].ends_with("my.toml:6: digit 3 lacks 3g"));
}

TEST_CASE("ordinary names, and digits that are partial by design, draw no note") {
  for (const std::string name :
       {"S1",       "T2",      "K3",      "P",     "COM",     "DATE",  "MON",
        "MIN",      "mins",    "CELL",    "CAL",   "VOL",     "cool",  "cold",
        "color",    "CO2",     "audio",   "ratio", "FM",      "alarm", "bell2",
        "battery6", "present", "pattern", "_DP",   "_batery", "°C",    "温度"}) {
    CAPTURE(name);
    CHECK(loaded_from(clock_with("1dp", name)).notes.empty());
  }
  CHECK(loaded_from("[pins]\n1 = '0g 1bc 2adeg 2b'\n2 = '2c 3dp - -'").notes.empty());
  for (const GlassSummary& summary : built_in_glasses()) {
    CHECK(load_glass(summary.name, largest_part()).notes.empty());
  }
}

TEST_CASE("a table full of slips draws a page of notes at most") {
  std::string toml = "[pins]\n";
  for (int pin = 0; pin < 30; ++pin) toml += pins_from(pin, "dot" + std::to_string(pin));
  const std::vector<std::string> notes = loaded_from(toml).notes;
  REQUIRE(notes.size() == 21);
  CHECK_THAT(notes.back(), ContainsSubstring("my.toml:22: more notes are left out"));
}

}  // namespace
}  // namespace segdrv::test
