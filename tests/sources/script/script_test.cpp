#include "sim/sources/script/script.hpp"

#include "tests/support/catch.hpp"

namespace segdrv::script {
namespace {

template <typename Kind>
Kind parsed(std::string_view line) {
  return std::get<Kind>(parse_line(line).value());
}

TEST_CASE("bytes are read as people paste them") {
  const auto* line = GENERATE("i2c 7c ea 00", "I2C 7C EA 0", "i2c 0x7c,0XEA, 0x00,",
                              "i2c 7Ch 0EAh 00H", "\ti2c\t7c\u00a0ea 00# \"note");
  CHECK(parsed<BusTransfer>(line).messages.at(0).bits == Bits({0x7c, 0xea, 0}));
}

TEST_CASE("bytes are pasted from C") {
  const auto bytes_of = [](const std::string& text) {
    Bits bytes;
    for_each_statement(InputFile::from_memory("f", text), [&](const Statement& statement) {
      bytes = std::get<BusTransfer>(statement.action).messages.at(0).bits;
    });
    return bytes;
  };
  const auto* text = GENERATE("i2c {0x7c, 0b1011, 0xEA};  // {", "i2c {124, 11, 234}",
                              "i2c 7c{0x0bU,0XEAu,};", "i2c {7c 0b ea}", "i2c 7c 0bh ea//",
                              "// {\ni2c { // to\n 0x7c, /* } */ 0xb,\n\n 0xea\n};");
  CHECK(bytes_of(text) == Bits({0x7c, 0x0b, 0xea}));
  CHECK(bytes_of("i2c {7c, 11}") == Bits({0x7c, 0x11}));
}

TEST_CASE("a file with nothing to run is refused") {
  const auto* text = GENERATE("", "\n \n", "# only a comment\n", "\xef\xbb\xbf// and another");
  CHECK_THROWS_WITH(read_header(InputFile::from_memory("f", text)),
                    ContainsSubstring("f:1: there is nothing"));
}

TEST_CASE("a statement is printed as it is written") {
  const auto* line =
      GENERATE("chip bu9796afs", R"(glass "a \"b")", "i2c 7c ec bits 1 restart 7d read 2", "spi 81",
               "spi bits 101000011 read 1 bits 1110", "wait 12us", "wait 1.5ms", "wait 1 cycle",
               "speed 100kHz", "spi-mode 3", "oscin 32768Hz", "oscin off", "tick 3", "tick off",
               "tick normal", "inhb 0", "pins scl=0 reset=1", R"(expect digits "  12")",
               R"(expect icon "low battery" off)", "expect read 22 0c", "expect read 9d3");
  CHECK(to_line(parse_line(line).value()) == line);
}

TEST_CASE("a transfer has restarts, reads and loose bits") {
  const auto transfer = parsed<BusTransfer>("i2c 7c ec bits 101 restart 7d read 12 bits 0");
  REQUIRE(transfer.messages.size() == 2);
  const auto digits = [](const Message& message) {
    return message.bits.digits(0, message.bits.size());
  };
  CHECK(digits(transfer.messages[0]) == "0111110011101100101");
  CHECK(digits(transfer.messages[1]) == "011111010");
  CHECK(transfer.messages[1].read_count() == 12);
  CHECK(transfer.messages[1].reads.at(0).after == 8);
  CHECK(digits(parsed<BusTransfer>("spi bits 1111111").messages.at(0)) == "1111111");
}

TEST_CASE("times and frequencies have units") {
  const auto* line = GENERATE("wait 500us", "wait 0.5 ms", "WAIT 500 \u00b5S", "wait 500\u03bcs",
                              "wait 500\u039cS", "wait .0005s", "wait 5e5ns");
  CHECK(parsed<Wait>(line).duration == 500 * kMicrosecond);
  CHECK(parsed<Wait>("wait 1.5min").duration == 90 * kSecond);
  CHECK(parsed<Wait>("wait 2 h").duration == 7200 * kSecond);
  CHECK(parsed<WaitCycles>("wait 12 cycles").cycles == 12);
  CHECK(parsed<Speed>("speed 100kHz").hz == 100e3);
  CHECK(parsed<Speed>("speed 2.5 MHZ").hz == 2.5e6);
  CHECK(parsed<Oscin>("oscin 32768Hz").hz == 32'768);
  CHECK(parsed<Oscin>("oscin OFF").hz == 0);
  CHECK(parsed<Tick>("tick 3").rate == TickRate::every(3));
}

TEST_CASE("values are kept in the spelling of the reports") {
  CHECK(parsed<Expect>(R"(expect text "Ab #1 \"\\" # note)").value == R"(Ab #1 "\)");
  CHECK(parsed<Expect>("expect text \u201c12:34\u201d").value == "12:34");
  CHECK(parsed<Expect>("expect text \"\"").value.empty());
  CHECK(parsed<Expect>("EXPECT LIT F585 9767").value == "f5859767");
  CHECK(parsed<Expect>("expect acks aa N").value == "AAN");
  CHECK(parsed<Expect>("expect read 0x22, Ch").value == "22 0c");
  CHECK(parsed<GlassName>("glass My Glass.toml  # mine").name == "My Glass.toml");
  CHECK(parsed<Chip>("CHIP BU9796AFS-E2").part->name == "bu9796afs");
  CHECK(parsed<SetPins>("pins scl=0 sda = 1").assignments.size() == 2);
  CHECK_FALSE(parse_line("  # only a comment"));
}

TEST_CASE("a bad line is refused with its file, line and cause") {
  struct Row {
    const char* chip;
    const char* line;
    const char* cause;
  };
  const Row rows[] = {
      {"bu9796afs", "i2x 7c", "unknown statement 'i2x'"},
      {"bu9796afs", "i2c", "expected the bytes"},
      {"bu9796afs", "i2c 7c restart", "expected the bytes"},
      {"bu9796afs", "i2c 124", "'124' is not a hex byte"},
      {"bu9796afs", "i2c 7g", "'7g' is not a hex byte"},
      {"bu9796afs", "i2c -1", "'-1' is not a hex byte"},
      {"bu9796afs", "i2c 0x", "'0x' is not a hex byte"},
      {"bu9796afs", "i2c 7c read 2", "R/W bit"},
      {"bu9796afs", "i2c 7d read 0", "from 1 to 1000000"},
      {"bu9796afs", "i2c 7d read 99999999999999999999", "from 1 to 1000000"},
      {"bu9796afs", "i2c 7c bits 10101010", "1 to 7 bits"},
      {"bu9796afs", "i2c 7c bits 12", "1 to 7 bits"},
      {"bu9796afs", "i2c 7c bits 1 00", "unexpected '00'"},
      {"bu9796afs", "spi ea", "bu9796afs is an I2C part"},
      {"bu9796afs", "spi-mode 3", "no SPI mode"},
      {"bu9796afs", "inhb 0", "no INHb pin"},
      {"bu9796afs", "wait 5", "expected a unit"},
      {"bu9796afs", "wait 5 days", "unknown unit 'days'"},
      {"bu9796afs", "i2c {0x7c, 0xea", "expected the closing brace"},
      {"bu9796afs", "i2c {0x7c, 256}", "more than a byte"},
      {"bu9796afs", "i2c {0x7c, 012}", "ambiguous"},
      {"bu9796afs", "i2c 0x7c 0b110010001", "not a hex byte"},
      {"bu9796afs", "i2c {0x7c}; {0x7c}", "';' is not a hex byte"},
      {"bu9796afs", "i2c 7c /* ea", "must end on its line"},
      {"bu9796afs", "expect digits \"12\"", "'expect digits' needs a glass"},
      {"bu9796afs", "expect icon battery lit", "unknown state 'lit'"},
      {"bu9796afs", "wait -5ms", "expected a time"},
      {"bu9796afs", "wait nan s", "expected a time"},
      {"bu9796afs", "wait 0,5 s", "comma"},
      {"bu9796afs", "wait 1.5 cycles", "whole numbers"},
      {"bu9796afs", "wait 1e30 s", "too long"},
      {"bu9796afs", "wait 86400s", "too long by here"},
      {"bu9796afs", "speed 0Hz", "1 Hz to 100 MHz"},
      {"bu9796afs", "tick 0", "from 1 to"},
      {"bu9796afs", "pins scl 0", "expected '='"},
      {"bu9796afs", "pins vdd=1", "unknown pin 'vdd'"},
      {"bu9796afs", "chip bu9999", "unknown part 'bu9999'"},
      {"bu9796afs", "chip bu9797fuv", "already names bu9796afs"},
      {"bu9796afs", "expect text \"12", "closing quote"},
      {"bu9796afs", "expect text \"12\"", "needs a glass"},
      {"bu9796afs", "expect lit 000000000000000000000", "has 20 addresses"},
      {"bu9796afs", "expect ram xyz", "hex digit"},
      {"bu9796afs", "expect acks AX", "A or N"},
      {"bu9796afs", "expect state", "expected a field"},
      {"bu9796afs", "expect state duty", "expected the field's value"},
      {"bu9796afs", "expect state blink 0", "no field 'blink'; use one of display_on, "},
      {"bu9796afs", "expect state display_on 1", "display_on is true or false, not '1'"},
      {"bu9796afs", "expect state address 1c", "address is a number"},
      {"bu9796afs", "expect state address h", "address is a number"},
      {"bu9796afs", "expect state duty 1/4 1/3", "unexpected '1/3'"},
      {"bu9796afs", "expect acks A", "no transfer before"},
      {"bu97941fv", "i2c 7c", "bu97941fv is a 3-wire part"},
      {"bu97941fv", "spi 81 read 1", "has no 'read'"},
      {"bu97941fv", "spi-mode 1", "unknown SPI mode"},
      {"bu97941fv", "oscin 32768Hz", "no OSCIN pin"},
      {"bu97941fv", "expect read 00", "never answers"},
      {"bu97941fv", "spi bits 10 12", "expected bits such as 101, not '12'"},
      {"bu9797fuv", "expect read 9d3", "'9d3' is not a hex byte"},
      {"ht1621b", "spi read 1", "expected the bits to send"},
      {"ht1621b", "spi bits 110 000000 read 0", "nibbles from 1 to 1000000"},
      {"ht1621b", "expect read 0x9d", "a hex digit for each nibble"},
      {"ht1621b", "expect acks A", "never acknowledges"},
      {"tm1621d", "spi bits 110 001001 read 1", "has no 'read' on tm1621d"},
      {"bu9795aguw", "inhb 2", "from 0 to 1"},
  };
  for (const Row& row : rows) {
    const auto file = InputFile::from_memory(
        "bad.seg", std::string("chip ") + row.chip + "\nwait 1s\n" + row.line + "\n");
    CHECK_THROWS_WITH(check(file, *read_header(file).part, nullptr),
                      ContainsSubstring("bad.seg:3: ") && ContainsSubstring(row.cause));
  }
}

TEST_CASE("a line for C's preprocessor is refused, in braces or out of them") {
  const auto [line, name] = GENERATE(table<std::string, std::string>({
      {"#if 0", "if"},
      {"  #  if 0 // not yet", "if"},
      {"#if(BIG)", "if"},
      {"#if !small && A > 2", "if"},
      {"# if defined BIG", "if"},
      {"\u00a0\t#ifdef big", "ifdef"},
      {"# ifndef BIG", "ifndef"},
      {"#elif X == 2", "elif"},
      {"#else /* small */", "else"},
      {"#endif", "endif"},
      {"/* big */ #endif", "endif"},
      {"# endif of the big glass", "endif"},
      {"#define EA 0x12", "define"},
      {"#define on 0xc8", "define"},
      {"#  define CMD(X) (X | 0x80)", "define"},
      {"#undef EA", "undef"},
      {"#include \"font.inc\"", "include"},
      {"# include <stdint.h>", "include"},
      {"#include FONT", "include"},
      {"#embed \"font.bin\"", "embed"},
      {"#pragma once", "pragma"},
      {"#error \"no glass\"", "error"},
  }));
  for (const std::string& text : {"i2c 7c {0xea,\n" + line + "\n0xc8};", "i2c 7c\n" + line}) {
    CHECK_THROWS_WITH(read_header(InputFile::from_memory("f", text)),
                      ContainsSubstring("f:2: '#" + name + "'"));
  }
}

TEST_CASE("a comment that begins like a directive is a comment") {
  const std::string line = GENERATE(
      "# if this fails", "#if this fails, check SDA", "# if needed", "# if VDD < 3", "# If 0",
      "# else", "#else the glass is dark", "# define the glass", "#define the glass",
      "# define SEG0 to SEG3", "# include the reset", "#include everything", "# include \"12\" too",
      "# error: none", "#warning expected here", "# line 3", "#undefined command", "#iffy",
      "## if 0", "#", "// #if 0", "#!/usr/bin/env segdrv");
  CHECK_NOTHROW(
      read_header(InputFile::from_memory("f", line + "\ni2c 7c {0xea,\n" + line + "\n0xc8};")));
}

TEST_CASE("a condition that reads as prose is refused at its end") {
  CHECK_THROWS_WITH(read_header(InputFile::from_memory("f", "# if big\ni2c 7c c8\n# endif")),
                    ContainsSubstring("f:3: '#endif'"));
}

}  // namespace
}  // namespace segdrv::script
