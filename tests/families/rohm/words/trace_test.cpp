#include "tests/support/catch.hpp"
#include "tests/support/golden_run.hpp"

using namespace segdrv;
using test::GoldenRun;
using test::I2cWave;
using test::repeated;

TEST_CASE("transfers are decoded for a person") {
  struct Row {
    const char* part;
    std::string script;
    std::vector<std::string> lines;
  };
  const std::vector<Row> rows{
      {"bu9796afs",
       "i2c 7c ea bc cc f3 fe fd e9 a3 e0 94",
       {"ea  ICSET software reset", "bc  DISCTL 53 Hz, frame inversion, power mode save1",
        "cc  MODESET display on, 1/2 bias", "f3  BLKCTL blink every 0.5 s",
        "fe  APCTL all pixels on", "fd  APCTL all pixels off", "e9  ICSET external clock",
        "a3  DISCTL OSCIN / 512, line inversion, power mode high", "e0  undefined command, ignored",
        "94  ADSET address 14h: out of range, taken as 00h"}},
      {"bu9796afs",
       "i2c 7c 11 12 34 bits 111101",
       {"11  ADSET address 11h", "12 34 bits 1111  data to 11h-13h, wrapping to end at 01h",
        "bits 01  cut short: 2 bits of a nibble"}},
      {"bu9797fuv",
       "i2c 7c ec 85 restart 7d read 1 restart 7c e8 82 restart 7d read 2",
       {"ec  ICSET internal clock, address bit 5 = 1", "85  ADSET register 25h",
        "20  read from register 25h", "e8  ICSET internal clock, address bit 5 = 0",
        "82  ADSET address 02h", "00 00  read from 02h-05h"}},
      {"bu9796afs",
       "i2c e0 35 17 restart e1 read 1 restart 7c restart 7d",
       {"e0 35 17  write to another device (7-bit address 70h)",
        "e1 ff  read from another device (7-bit address 70h)", "7c  address only",
        "7d  read, which bu9796afs does not answer"}},
      {"bu9796afs",
       "i2c 78" + repeated("00", 99),
       {"78" + repeated("00", 19) +
        " ... (100 bytes)  write to another device (7-bit address 3Ch)"}},
      {"bu97941fv",
       "spi 92 81 0e 82 05 85 05 90 93 83 02 a0 ff",
       {"92  SWRST software reset", "81 0e  MODESET display on, line inversion, power mode normal",
        "82 05  DISCTL 86 Hz, 1/3 duty", "85 05  LEDCTL LED1, LED3 on", "90  APOFF all pixels off",
        "93  NORON normal display", "83 02  ADSET address 02h", "a0  RAMWR display data follows",
        "ff  data to 02h-03h"}},
      {"bu97941fv", "spi 83", {"83  cut short: ADSET without its parameter"}},
      {"bu9795aguw", "pins csb=0; wait 1us; pins csb=1", {"no bytes"}},
      {"bu9796afs",
       I2cWave{}.script("S 7c- c8- 00-"),
       {"c8  MODESET display on, 1/3 bias", "00  ADSET address 00h",
        "still open when the run ended"}},
      {"bu9796afs", I2cWave{}.script("S 7c-") + "pins reset=1", {"ended by power-on reset"}},
  };
  for (const Row& row : rows) {
    CAPTURE(row.part, row.script.substr(0, 80));
    GoldenRun bench(row.part);
    REQUIRE(bench.play(row.script).finish().transfers.size() == 1);
    CHECK(bench.decoded(0) == row.lines);
  }
}
