#include "tests/support/catch.hpp"
#include "tests/support/golden_run.hpp"

using namespace segdrv;
using test::GoldenRun;

namespace {

std::string with_lines_swapped(const std::string& words) {
  std::string script = test::I2cWave{}.script(words);
  for (auto at = script.find('='); at != std::string::npos; at = script.find('=', at + 1)) {
    script.replace(at - 3, 3, script.substr(at - 3, 3) == "scl" ? "sda" : "scl");
  }
  return script;
}

}  // namespace

TEST_CASE("a dark glass is given its cause in one line") {
  struct Row {
    const char* part;
    std::string script;
    const char* cause;
    const char* glass = "";
  };
  const std::string shown = "i2c 7c ea c8 00 ff; wait 30ms;";
  const std::vector<Row> rows{
      {"bu9796afs", "wait 1ms", "no traffic"},
      {"bu9796afs", "i2c 78 ea c8", "address bytes seen were 78h (7-bit 3Ch). Its own is 7Ch"},
      {"bu9796afs", "i2c 78 ea c8 00 ff", "another address. Send to 7Ch"},
      {"bu9796afs", "i2c 3e ea c8", "7-bit address sent unshifted"},
      {"bu9796afs", "i2c f8 ea c8", "F8h, which is 7Ch shifted once more"},
      {"bu9796afs", "speed 10MHz; i2c 7c ea c8 00 ff", "too short for the part to follow"},
      {"bu9796afs", test::repeated("pins scl=0; wait 5us; pins scl=1; wait 5us;", 9),
       "no START was followed"},
      {"bu9796afs", with_lines_swapped("S 7c+ ea+ c8+ 00+ ff+ P"), "Swap SCL and SDA"},
      {"bu9795aguw", "speed 50MHz; spi ea c8 00 ff", "too short for the part to follow"},
      {"bu9796afs", "i2c bits 01", "no traffic on the bus but a few clock pulses"},
      {"bu9796afs", "power off; wait 1s; i2c 7c ea c8; power on", "sent while the supply was off"},
      {"bu9795aguw", "power off; wait 1s; spi ea c8; power on", "while the part had its supply"},
      {"bu9795aguw",
       "power off; wait 1s; spi ea; power on; wait 1ms;" +
           test::repeated("pins scl=0; wait 5us; pins scl=1; wait 5us;", 9),
       "CSB is active low"},
      {"bu9796afs", "i2c 7c", "addressed, but got no command."},
      {"bu9796afs", "i2c 7a; i2c 7c; i2c 78 00", "the other transfers went to other addresses"},
      {"bu9796afs", "i2c 7c ea; pins scl=0; wait 40ns; pins scl=1", "never turned on"},

      {"bu9796afs", "i2c 7c ea 00 ff", "never turned on. Send MODESET C8h."},
      {"bu9796afs", "i2c 7c ea 00 48 ff ff", "never turned on. Send MODESET C8h."},
      {"bu9796afs", "i2c 7c 6a bc c8 00 ff",
       "has C = 0, so the bytes after it were taken as display data. Set C: send EAh there"},
      {"bu9796afs", "i2c 7c 7c ea c8 00 ff",
       "7Ch, which is the address again. Leave that byte out"},
      {"bu9795aguw", "spi ea 00 ff; pins csb=0", "CSB is still low"},
      {"bu9796afs", "i2c 7c ea 00 ff ff c8",
       "C8h, byte 5 of the transfer at 100 us, would be a command"},
      {"bu97941fv", "spi 92 a0 ff 81 08", "taken as display data. Begin a new transfer with it"},
      {"bu9795aguw", "spi 00 ff; spi bits 1100100", "A command was cut short"},
      {"bu97941fv", "spi ea c8 00 ff", "Most of the commands are undefined"},
      {"bu9796afs", shown + "i2c 7c c0", "MODESET C0h at 30."},
      {"bu9796afs", shown + "i2c 7c ea 00 ff", "A software reset (ICSET EAh at 30."},
      {"bu9796afs", shown + "pins reset=1; wait 1us; pins reset=0", "Power-on reset at 30."},
      {"bu9796afs", shown + "pins reset=1", "held in power-on reset"},

      {"bu9796afs", shown + "i2c 7c fd", "set all pixels off. Send APCTL FCh."},
      {"bu97941fv", "spi 81 08 90 a0 ff", "Send NORON 93h"},
      {"bu9796afs", "i2c 7c ea c8 80 ff ff", "because it has C = 1. For display data, send 00h"},
      {"bu9795aguw", "spi ea c8 02 ff; wait 30ms; inhb 0", "INHb has been low since 30."},
      {"bu9796afs", "i2c 7c ea e9 c8 00 ff", "ICSET E9h at 166.2 us chose the external clock"},

      {"bu9796afs", "i2c 7c ea c8", "no display data was written"},
      {"bu97941fv", "spi 81 08; spi 83 00 ff ff", "For display data, send 83h 00h A0h"},
      {"bu9796afs", shown + "i2c 7c 00 00", "RAM is all zeros after the write at 30."},
      {"bu9796amuv", "i2c 7c ea c8 0a 00 ff", "without a SEG pin. bu9796amuv shows 00h-0Bh"},
      {"bu9796afs", "i2c 7c ea c8 08 ff", "08h-09h are not wired on this glass", "gdc04212"},
      {"bu97941fv", "spi 81 08 82 04 a0 11", "rows that 1/3 duty does not scan"},
      {"bu97941fv", "spi 81 08 82 08 a0 77", "rows that static duty does not scan"},
      {"bu9796afs", shown + "i2c 7c f2; wait 600ms", "dark half of a 1 s blink"},
      {"bu9796afs", "i2c 7c ea c8 fe f2; wait 600ms", "dark half"},
      {"bu9796afs", "tick off; i2c 7c ea c8 00 ff", "the scan has not driven a whole frame"},
  };
  for (const Row& row : rows) {
    CAPTURE(row.part, row.script);
    GoldenRun bench(row.part, row.glass);
    const std::string line = bench.play(row.script).finish().result.why_dark.value_or("lit");
    CHECK_THAT(line, ContainsSubstring(row.cause) && !ContainsSubstring("\n"));
  }
}

TEST_CASE("one lit pixel is not a dark glass") {
  CHECK_FALSE(GoldenRun("bu9796afs").play("i2c 7c c8 13 10").finish().result.why_dark);
}

TEST_CASE("a capture of refreshes alone is dark because it begins too late") {
  GoldenRun bench("bu9796afs");
  bench.as_capture().play(test::I2cWave{}.script("S 7c+ 00+ ff+ P")).finish();
  CHECK_THAT(bench.result.why_dark.value_or(""), ContainsSubstring("begins after initialization"));
}
