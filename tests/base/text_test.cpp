#include "sim/base/text.hpp"

#include <vector>

#include "sim/base/time.hpp"
#include "sim/base/unicode.hpp"
#include "tests/support/catch.hpp"

namespace segdrv {
namespace {

TEST_CASE("times are written in the unit that suits them") {
  const std::vector<std::pair<Time, std::string>> cases{{0, "0 s"},
                                                        {999, "999 ps"},
                                                        {41'667, "41.667 ns"},
                                                        {1'300'000, "1.3 us"},
                                                        {999'999'900, "1 ms"},
                                                        {-12'500 * kMicrosecond, "-12.5 ms"},
                                                        {kLongestRun, "86400 s"}};
  for (const auto& [time, text] : cases) CHECK(format_time(time) == text);
}

TEST_CASE("a change is sampled by the first edge at or after it") {
  CHECK(time_of(24'000'000) == kSecond);
  for (const Cycle cycle : {1, 2, 3, 1'000'000'001}) {
    CHECK(cycle_at(time_of(cycle)) == cycle);
    CHECK(cycle_at(time_of(cycle) + 1) == cycle + 1);
  }
}

TEST_CASE("small string helpers") {
  CHECK(to_lower("SdA_É") == "sda_É");
  CHECK(trim(" \ta b\r\n") == "a b");
  CHECK(join(std::vector<std::string>{"", "b", "c"}) == ", b, c");
  CHECK(count_of(1, "line") + count_of(2, "line") == "1 line2 lines");
  CHECK(hex_bytes(std::vector<std::uint8_t>{0x7c, 0x0a}) == "7c 0a");
}

TEST_CASE("quoted text cannot upset a terminal") {
  CHECK(quote("µ\x1b[2J\xff\u009b") == R"('µ\x1b[2J\xff\xc2\x9b')");
  CHECK(quote(std::string(61, 'x')) == "'" + std::string(60, 'x') + "...'");
}

TEST_CASE("escaped text is valid XML") {
  CHECK(escape_xml("<a b=\"'&\">\n") == "&lt;a b=&quot;&#39;&amp;&quot;&gt;&#10;");
  CHECK(escape_xml("°\x01\xff\uffff😀") == "°\ufffd\ufffd\ufffd😀");
}

TEST_CASE("what only resembles UTF-8 is read as Windows-1252") {
  CHECK(to_utf8("°€😀") == "°€😀");
  CHECK(to_utf8("\xc0\xaf") == "À¯");            // Overlong.
  CHECK(to_utf8("\xed\xb0\x80") == "í°€");       // A surrogate.
  CHECK(to_utf8("\xf4\x9f\x80\x80") == "ôŸ€€");  // Beyond Unicode.
  CHECK(to_utf8("\xe2\x82") == "â‚");            // Cut short.
}

}  // namespace
}  // namespace segdrv

TEST_CASE("printable text cannot steer a terminal") {
  CHECK(segdrv::printable("a\x1b[2J\n\u009b\xff\u00b0") == "a\\x1b[2J\\x0a\\xc2\\x9b\\xff\u00b0");
}

TEST_CASE("the nearest name is found, and none for a word that is far from all") {
  const std::vector<std::string> known{"battery", "bell", "bells"};
  CHECK(segdrv::nearest("BATERY", known) == "battery");
  CHECK(segdrv::nearest("blel", known, 1) == "bell");
  CHECK(segdrv::nearest("bells", known) == "bells");
  CHECK(segdrv::nearest("antenna", known).empty());
  const std::vector<std::string> parts{"bu9792", "bu9795akv"};
  CHECK(segdrv::nearest("BU9795", parts, 12) == "bu9795akv");
}
