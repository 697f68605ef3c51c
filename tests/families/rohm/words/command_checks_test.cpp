// The warnings that the bytes alone decide, on both sides of each boundary.
#include "tests/support/catch.hpp"
#include "tests/support/golden_run.hpp"

using namespace segdrv;
using test::GoldenRun;
using test::initialization;
using test::repeated;

TEST_CASE("each command warning is raised on one side of its boundary only") {
  struct Row {
    const char* part;
    std::string script;
    const char* codes;
    const char* says = "";
  };
  const std::vector<Row> rows{
      {"bu9796afs", "i2c 7c 13", ""},
      {"bu9796afs", "i2c 7c 14", "bad-address",
       "asks for 14h, but the RAM of bu9796afs ends at 13h"},
      {"bu9796afs", "i2c 7c ec 00", ""},
      {"bu9796amuv", "i2c 7c 13", ""},
      {"bu9797fuv", "i2c 7c ec 03", ""},
      {"bu9797fuv", "i2c 7c ec 84 restart 7d read 1; i2c 7c 85", ""},
      {"bu9797fuv", "i2c 7c ec 04", "bad-address", "register 24h with C = 0"},
      {"bu9797fuv", "i2c 7c ec 86", "bad-address", "Address bit 5 is still set"},
      {"bu9797fuv", "i2c 7c ec 85; i2c 7c 48 ff", "bad-address", "that of register 25h"},
      {"bu9795aguw", "spi ec 02", ""},
      {"bu9795aguw", "spi ec 83", "bad-address", "23h"},
      {"bu97941fv", "spi 83 19; spi 83 e0", "reserved-bits", "0 in its bits E0h"},
      {"bu97941fv", "spi 83 1b", "bad-address", "allows that, but has no RAM there"},
      {"bu97941fv", "spi 83 1c", "bad-address", "but the RAM of bu97941fv ends at 19h"},
      {"bu97941fv", "spi 82 0f 81 07", ""},
      {"bu97941fv", "spi 82 85", "reserved-bits", "that was left out"},
      {"bu97941fv", "spi 92 83 00; spi a0", ""},
      {"bu97941fv", "spi 92 a0", "no-address"},
      {"bu97941fv", "spi 83 00 92 a0", "no-address"},
      {"bu97941fv", "spi 92 85 0f", ""},
      {"bu97941fv", "pins reset=1; wait 1us; pins reset=0; wait 1us; spi 85 0f", "no-reset",
       "The LEDs were set"},
      {"bu9795aguw", "spi ee", ""},
      {"bu97941fv", "spi 83 1a", "bad-address", "ends at 19h"},

      {"bu9796afs", "i2c 7c df e8 f7 fc", ""},
      {"bu9796afs", "i2c 7c e0", "undefined-command", "E0h is not a command of bu9796afs"},
      {"bu9796afs", "i2c 7c 67", "undefined-command"},
      {"bu9796afs", "i2c 7c fb", "undefined-command"},
      {"bu9796afs", "i2c 7c 48 e0", ""},
      {"bu9797fuv", "i2c 7c f5", ""},
      {"bu9797fuv", "i2c 7c f6", "undefined-command", "blink code 6"},
      {"bu97941fv", "spi 82 84", "reserved-bits"},
      {"bu97941fv", "spi 84", "undefined-command", "84h"},

      {"bu9796afs", "i2c 7c ea e9 ee", ""},
      {"bu9796afs", "i2c 7c eb", "reset-with-options", "with the external clock"},
      {"bu9797fuv", "i2c 7c ea ed", ""},
      {"bu9797fuv", "i2c 7c ee", "reset-with-options", "with address bit 5,"},
      {"bu9797fuv", "i2c 7c 6f", "reset-with-options", "address bit 5 and the external clock"},

      {"bu9796afs", "i2c 7c 00 bits 1010", ""},
      {"bu9796afs", "i2c 7c 00 bits 101", "cut-short", "3 bits of a nibble"},
      {"bu9796afs", "i2c 7c 00 bits 10101", "cut-short", "1 bit of a nibble"},
      {"bu9796afs", "i2c 7c 80 bits 1010", "cut-short", "4 bits of a command"},
      {"bu9796afs", "i2c 7c bits 1 restart 7c", "cut-short"},
      {"bu9796afs", "i2c 7c; i2c e0 bits 101; i2c bits 011", ""},
      {"bu9795aguw", "spi 00 bits 0000", ""},
      {"bu9795aguw", "spi-mode 3; spi bits 1100100", "cut-short", "7 bits of a command"},
      {"bu9795aguw", "pins scl=0 csb=0; wait 1us; pins scl=1", "left-open"},
      {"bu97941fv", "spi 81", "cut-short", "MODESET without its parameter"},
      {"bu97941fv", "spi 82 bits 01", "cut-short", "DISCTL with 2 bits of its parameter"},

      {"bu9796afs", "i2c 7c 05" + repeated("ff", 10), ""},
      {"bu9796afs", "i2c 7c 00" + repeated("ff", 10) + " bits 1111", "overrun", "10.5 bytes"},
      {"bu9796afs", "i2c 7c 00" + repeated("ff", 11), "overrun", "holds 10"},
      {"bu9796afs", "i2c 7c 00" + repeated("ff", 9) + "; i2c 7c 48 ff ff", ""},
      {"bu9796afs", "i2c 7c 00" + repeated("ff", 9) + " restart 7c 48 ff ff", "overrun"},
      {"bu9796afs", "i2c 7c 00" + repeated("ff", 9) + " restart 7c 00 ff ff", ""},
      {"bu9796amuv", "i2c 7c 00" + repeated("ff", 10), ""},
      {"bu9795aguw", "spi 00" + repeated("ff", 18), ""},
      {"bu9795aguw", "spi 00" + repeated("ff", 19), "overrun", "holds 18"},
      {"bu97941fv", "spi a0" + repeated("ff", 13), ""},
      {"bu97941fv", "spi a0" + repeated("ff", 14), "overrun"},

      {"bu97941fv", "spi 83 00 85 0f; spi 85 00", ""},
      {"bu97941fv", "spi 85 0f 93", "led-without-csb", "wants CSB to rise first"},
      {"bu97941fv", "spi 85 0f 85 00", "led-without-csb"},
  };
  for (const Row& row : rows) {
    CAPTURE(row.part, row.script);
    const std::string_view part = row.part;
    const char* turn_on = find_spec(part)->bus.address ? "i2c 7c c8;"
                          : part == "bu97941fv"        ? "spi 81 08;"
                                                       : "spi c8;";
    GoldenRun bench(part);
    bench.play(initialization(part) + turn_on + row.script).finish();
    REQUIRE(bench.codes() == row.codes);
    if (*row.codes != 0) CHECK_THAT(bench.warning(row.codes).message, ContainsSubstring(row.says));
  }
}

TEST_CASE("a repeated warning is counted, with the time of the first") {
  GoldenRun bench("bu9796afs");
  bench.play("wait 1ms; i2c 7c 14; wait 1ms; i2c 7c 95 96; i2c 7c 1f").finish();
  const Warning warning = bench.warning("bad-address");
  CHECK(warning.count == 4);
  CHECK_THAT(warning.message, ContainsSubstring("asks for 14h"));
  // 100 us after power-on, the wait, START's hold time, and 17 clocks at 400 kHz.
  CHECK(warning.time == (100'000 + 1'000'000 + 1'200 + 17 * 2'500) * kNanosecond);
}

TEST_CASE("an endless write is one overrun") {
  GoldenRun bench("bu9795aguw");
  bench.play("spi 00" + repeated("00", 66'000)).finish();
  CHECK(bench.transfers.size() == 2);
  CHECK(bench.warning("overrun").count == 1);
}

TEST_CASE("a source's own warnings are counted and ordered with the rest") {
  GoldenRun bench("bu9796afs");
  bench.session.warn("wire-overflow", "first");
  bench.play("i2c 7c 14");
  bench.session.warn("wire-overflow", "second");
  CHECK(bench.finish().codes() == "wire-overflow bad-address");
  CHECK(bench.warning("wire-overflow").count == 2);
}

TEST_CASE("asking for the warnings changes nothing") {
  GoldenRun bench("bu9796afs");
  bench.play("speed 420kHz; i2c 7c ea 00" + repeated("00", 10));
  CHECK(bench.finish().finish().codes() == "timing timing never-on");
  CHECK(bench.warning("never-on").count == 1);
  CHECK(bench.play("i2c 7c c8").finish().codes() == "timing timing");
}
