// Wire, SPI and single pins, judged by what the part makes of them.
#include "segdrv/arduino.hpp"
#include "tests/library/api/firmware.hpp"
#include "tests/support/catch.hpp"

#include <SPI.h>
#include <Wire.h>

namespace segdrv::test {
namespace {

using arduino::Board;
using namespace std::chrono_literals;

int wire_send(const Display::Bytes& bytes, int address = 0x3e, bool stop = true) {
  Wire.beginTransmission(address);
  Wire.write(bytes.data(), bytes.size());
  return Wire.endTransmission(stop);
}

// Sends "12:34" in two windows of chip select.
template <typename SendByte>
void select_and_send(uint8_t select, const SendByte& send) {
  for (const Display::Bytes& bytes : {kResetAndTime, kDisplayOn}) {
    digitalWrite(select, LOW);
    for (const uint8_t value : bytes) send(value);
    digitalWrite(select, HIGH);
  }
}

TEST_CASE("Wire puts digits on the glass, and tells an absent device by code 2") {
  Display lcd("bu9796afs", "gdc04212");
  const Board board(lcd);
  Wire.begin();
  CHECK(wire_send({}) == 0);
  CHECK(wire_send({}, 0x3f) == 2);
  CHECK(wire_send(kResetAndTime) == 0);
  CHECK(wire_send(kDisplayOn) == 0);
  CHECK(Wire.requestFrom(0x3e, 1) == 0);
  CHECK(lcd.text() == "12:34");
}

TEST_CASE("Wire runs at 100 kHz until setClock") {
  Display lcd("bu9796afs");
  const Board board(lcd);
  Wire.begin();
  const bool fast = GENERATE(false, true);
  if (fast) Wire.setClock(400000);
  const auto start = lcd.time();
  wire_send(Display::Bytes(10, 0));
  const auto clocks = (lcd.time() - start) / (fast ? 2500ns : 10000ns);
  CHECK((clocks >= 99 && clocks <= 102));
}

TEST_CASE("Wire keeps the bus for a repeated START") {
  Display lcd("bu9797fuv");
  const Board board(lcd);
  Wire.begin();
  wire_send({0x00, 0x12, 0x34, 0x56});
  CHECK(wire_send({0x82}, 0x3e, false) == 0);
  CHECK_FALSE(lcd.pin(SEGDRV_SCL));
  CHECK(Wire.requestFrom(0x3e, 2) == 2);
  CHECK((lcd.pin(SEGDRV_SCL) && lcd.pin(SEGDRV_SDA)));
  CHECK(Wire.available() == 2);
  CHECK(Wire.peek() == 0x34);
  CHECK(Wire.read() == 0x34);
  CHECK(Wire.read() == 0x56);
  CHECK(Wire.read() == -1);

  CHECK(Wire.requestFrom(0x3e, 1, 0x80, 1, true) == 1);
  CHECK(Wire.read() == 0x12);

  CHECK(wire_send({}, 0x3f, false) == 2);
  CHECK(lcd.pin(SEGDRV_SCL));
}

TEST_CASE("Wire's buffer holds 32 bytes, and more draws a warning") {
  Display lcd("bu9797fuv");
  const Board board(lcd);
  Wire.begin();
  // Commands that change nothing, then ADSET and a byte of data as the 31st and 32nd.
  Display::Bytes bytes(30, 0xfc);
  bytes.insert(bytes.end(), {0x00, 0x12});
  SECTION("full") {
    CHECK(wire_send(bytes) == 0);
    CHECK(Wire.requestFrom(0x3e, 32) == 32);
    CHECK(warning_codes(lcd) == "never-on ");
  }
  SECTION("writing more") {
    Wire.beginTransmission(0x3e);
    CHECK(Wire.write(bytes.data(), bytes.size()) == 32);
    CHECK(Wire.write(0x34) == 0);
    CHECK(Wire.getWriteError() != 0);
    CHECK(Wire.endTransmission() == 1);
    CHECK(wire_send({}) == 0);
    CHECK_THAT(warning_codes(lcd), ContainsSubstring("wire-overflow"));
  }
  SECTION("reading more") {
    wire_send(bytes);
    CHECK(Wire.requestFrom(0x3e, 33) == 32);
    CHECK_THAT(warning_codes(lcd), ContainsSubstring("wire-overflow"));
  }
  CHECK(lcd.ram() == "12" + std::string(34, '0'));
}

TEST_CASE("a bus that was not begun sends nothing, and says so") {
  Display lcd("bu9796afs");
  const Board board(lcd);
  CHECK(wire_send(kDisplayOn) == 4);
  SPI.transfer(0);
  CHECK(warning_codes(lcd) == "wire-not-begun spi-not-begun ");
}

TEST_CASE("Wire reaches only a part on its own pins") {
  Display lcd(GENERATE("bu9796afs", "bu9795akv"));
  Board board(lcd);
  if (lcd.is_i2c()) board.connect(SEGDRV_SDA, 2);
  Wire.begin();
  CHECK(wire_send(kDisplayOn) == 2);
}

TEST_CASE("SPI works in modes 0 and 3, most significant bit first") {
  const auto [mode, order, works] = GENERATE(table<int, BitOrder, bool>({
      {SPI_MODE0, MSBFIRST, true},
      {SPI_MODE3, MSBFIRST, true},
      {SPI_MODE1, MSBFIRST, false},
      {SPI_MODE0, LSBFIRST, false},
  }));
  Display lcd("bu9795akv", "gdc04212");
  const Board board(lcd);
  SPI.begin();
  SPI.beginTransaction(SPISettings(2500000, order, static_cast<uint8_t>(mode)));
  select_and_send(SS, [](uint8_t value) { SPI.transfer(value); });
  CHECK(lcd.shows("12:34") == works);
  CHECK(warning_codes(lcd).empty() == works);
}

TEST_CASE("SPI starts at 4 MHz, too fast for a BU9795A, until it is divided") {
  Display lcd("bu9795akv");
  const Board board(lcd);
  const bool divided = GENERATE(false, true);
  SPI.begin();
  if (divided) SPI.setClockDivider(SPI_CLOCK_DIV8);
  digitalWrite(SS, LOW);
  SPI.transfer16(0x0012);
  uint8_t rest[] = {0x34, 0x56};
  SPI.transfer(rest, sizeof rest);
  digitalWrite(SS, HIGH);
  CHECK(lcd.ram().substr(0, 8) == "12345600");
  CHECK((warning_codes(lcd).find("timing") == std::string::npos) == divided);
}

TEST_CASE("shiftOut drives a part on any pins, once they are outputs") {
  Display lcd("bu9795akv", "gdc04212");
  Board board(lcd);
  board.connect(SEGDRV_SD, 2);
  board.connect(SEGDRV_SCL, 3);
  board.connect(SEGDRV_CSB, 4);
  const bool outputs = GENERATE(false, true);
  digitalWrite(4, HIGH);
  for (uint8_t pin = 2; pin <= 4; ++pin) pinMode(pin, outputs ? OUTPUT : INPUT);
  select_and_send(4, [](uint8_t value) { shiftOut(2, 3, MSBFIRST, value); });
  CHECK(lcd.text() == (outputs ? "12:34" : ""));
  CHECK(warning_codes(lcd).empty());
}

TEST_CASE("open-drain bit-banging reads the acknowledge") {
  Display lcd("bu9796afs");
  const Board board(lcd);
  const auto set = [](uint8_t pin, bool high) { pinMode(pin, high ? INPUT : OUTPUT); };
  const int address = GENERATE(0x7c, 0x7a);
  set(SDA, false);
  for (int index = 7; index >= -1; --index) {
    set(SCL, false);
    set(SDA, index < 0 || bitRead(address, index));
    set(SCL, true);
  }
  CHECK(digitalRead(SDA) == (address == 0x7c ? LOW : HIGH));
}

TEST_CASE("tone clocks OSCIN") {
  Display lcd("bu9796afs", "gdc04212");
  Board board(lcd);
  board.connect(SEGDRV_OSCIN, 9);
  tone(9, 32768);
  Wire.begin();
  wire_send(kResetAndTime);
  wire_send({0xe9, 0xc8});
  CHECK(lcd.text() == "12:34");
  CHECK(warning_codes(lcd).empty());
  noTone(9);
  delay(100);
  CHECK_THAT(warning_codes(lcd), ContainsSubstring("no-clock"));
}

TEST_CASE("there is one board at a time, and each starts from what was set up before it") {
  CHECK_THROWS_WITH(wire_send({}), ContainsSubstring("Board"));
  pinMode(7, INPUT_PULLUP);
  for (int round = 0; round < 2; ++round) {
    Display lcd("bu9796afs");
    Board board(lcd);
    CHECK_THROWS_AS(Board(lcd), Error);
    CHECK_THROWS_WITH(board.connect(SEGDRV_CSB, 2), ContainsSubstring("no CSB"));
    CHECK(digitalRead(7) == HIGH);
    CHECK(wire_send({}) == 4);
    pinMode(7, INPUT);
    Wire.begin();
  }
  pinMode(7, INPUT);
}

}  // namespace
}  // namespace segdrv::test
