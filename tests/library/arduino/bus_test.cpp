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

TEST_CASE("Wire tells a refused address from a refused byte") {
  Display lcd("bu9796afs");
  const Board board(lcd);
  lcd.refuse_byte(0);
  Wire.begin();
  CHECK(wire_send(kResetAndTime) == 2);
  lcd.refuse_byte(3);
  CHECK(wire_send(kResetAndTime) == 3);
  CHECK(wire_send(kResetAndTime) == 0);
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

TEST_CASE("Wire times out by the length of a whole transfer") {
  Display lcd("bu9797fuv");
  const Board board(lcd);
  Wire.begin();
  const bool reset = GENERATE(false, true);
  Wire.setWireTimeout(1000, reset);  // At 100 kHz, eleven bytes.
  CHECK(wire_send(Display::Bytes(9, 0)) == 0);
  CHECK(Wire.requestFrom(0x3e, 9) == 9);
  CHECK_FALSE(Wire.getWireTimeoutFlag());
  CHECK_THAT(warning_codes(lcd), !ContainsSubstring("i2c-timeout"));

  CHECK(wire_send(Display::Bytes(18, 0)) == 5);
  CHECK(lcd.transfer(2).sent.size() == (reset ? 12 : 19));
  CHECK(Wire.getWireTimeoutFlag());
  CHECK_THAT(warning_codes(lcd), ContainsSubstring("i2c-timeout"));
  Wire.clearWireTimeoutFlag();
  CHECK_FALSE(Wire.getWireTimeoutFlag());
  CHECK(Wire.requestFrom(0x3e, 18) == 0);

  Wire.setWireTimeout(0);
  CHECK(wire_send(Display::Bytes(18, 0)) == 0);
  CHECK_FALSE(Wire.getWireTimeoutFlag());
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
    CHECK(Wire.endTransmission() == 0);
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

TEST_CASE("bytes written outside a transmission are lost, with a warning") {
  Display lcd("bu9796afs");
  const Board board(lcd);
  Wire.begin();
  wire_send(kResetAndTime);
  const std::string before = lcd.ram();
  for (const int value : {0x00, 0x12, 0x34}) Wire.write(value);
  CHECK(Wire.endTransmission() == 0);
  CHECK(lcd.ram() == before);
  CHECK_THAT(warning_codes(lcd), ContainsSubstring("wire-no-transmission"));
}

TEST_CASE("what would hang an Uno draws a warning") {
  Display lcd("bu9796afs");
  const Board board(lcd);
  Wire.begin();
  noInterrupts();
  CHECK(wire_send(kDisplayOn) == 4);
  SPI.begin();
  pinMode(SS, INPUT_PULLUP);
  SPI.transfer(0);
  CHECK(warning_codes(lcd) == "wire-no-interrupts ");
  pinMode(SS, INPUT);
  SPI.transfer(0);
  CHECK(warning_codes(lcd) == "wire-no-interrupts spi-ss-input ");
}

TEST_CASE("SPI stays on until each begin has had its end") {
  Display lcd("bu9796afs");
  const Board board(lcd);
  SPI.begin();
  SPI.begin();
  SPI.end();
  SPI.transfer(0);
  CHECK(warning_codes(lcd).empty());
  SPI.end();
  SPI.transfer(0);
  CHECK(warning_codes(lcd) == "spi-not-begun ");
}

TEST_CASE("the part follows Wire to an ESP32's pins, unless the test has connected it") {
  Display lcd("bu9796afs");
  Board board(lcd);
  const bool connected = GENERATE(false, true);
  if (connected) board.connect(SEGDRV_SDA, 4);
  Wire.begin(21, 22);
  CHECK(wire_send(kDisplayOn) == (connected ? 2 : 0));
}

TEST_CASE("a part that Wire misses is explained, and the advice works") {
  Display lcd("bu9796afs");
  Board board(lcd);
  const auto probe = [] {
    Wire1.beginTransmission(0x3e);
    return Wire1.endTransmission();
  };
  Wire1.begin();
  CHECK(probe() == 2);
  CHECK_THAT(lcd.why_dark(), ContainsSubstring("pins 26 (SDA) and 27 (SCL)") &&
                                 ContainsSubstring("SDA is on pin A4") &&
                                 ContainsSubstring("Board::connect(SEGDRV_SDA, 26)"));
  CHECK(warning_codes(lcd) == "never-addressed ");
  board.connect(SEGDRV_SDA, 26);
  board.connect(SEGDRV_SCL, 27);
  CHECK(probe() == 0);
  CHECK_THAT(lcd.why_dark(), !ContainsSubstring("connect"));
}

TEST_CASE("a chip select on another pin is named, and the advice works") {
  Display lcd("bu9795akv", "gdc04212");
  Board board(lcd);
  if (GENERATE(false, true)) pinMode(SS, OUTPUT);
  digitalWrite(SS, HIGH);
  digitalWrite(7, HIGH);
  pinMode(7, OUTPUT);
  SPI.begin();
  SPI.setClockDivider(SPI_CLOCK_DIV8);
  const auto send = [] { select_and_send(7, [](uint8_t value) { SPI.transfer(value); }); };
  send();
  CHECK_THAT(lcd.why_dark(), ContainsSubstring("CSB is on pin 10") &&
                                 ContainsSubstring("moved pins 7, ") &&
                                 ContainsSubstring("Board::connect(SEGDRV_CSB, pin)"));
  CHECK(lcd.warnings().at(0).message == lcd.why_dark());
  board.connect(SEGDRV_CSB, 7);
  send();
  CHECK(lcd.text() == "12:34");
  CHECK(warning_codes(lcd).empty());
}

TEST_CASE("sound wiring is not blamed") {
  Display lcd(GENERATE("bu9796afs", "bu9795akv"));
  const Board board(lcd);
  pinMode(5, OUTPUT);
  for (const bool level : {true, false, true}) digitalWrite(5, level);
  SECTION("for a blinking LED") {}
  SECTION("for another device on Wire") {
    Wire.begin();
    wire_send({0}, 0x68);
  }
  SECTION("for a chip select that is active high") {
    SPI.begin();
    for (const bool level : {false, true, false, true}) {
      digitalWrite(SS, level);
      if (level) SPI.transfer(0xea);
    }
  }
  CHECK_THAT(lcd.why_dark(), !ContainsSubstring("connect"));
}

TEST_CASE("a tone with a duration ends by itself") {
  Display lcd("bu9796afs", "gdc04212");
  Board board(lcd);
  board.connect(SEGDRV_OSCIN, 9);
  tone(9, 32768, 200);
  Wire.begin();
  wire_send(kResetAndTime);
  wire_send({0xe9, 0xc8});
  delay(100);
  CHECK(warning_codes(lcd).empty());
  delay(300);
  CHECK_THAT(warning_codes(lcd), ContainsSubstring("no-clock"));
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
