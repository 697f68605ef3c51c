// Time, printing and the helpers, against the examples of Arduino's language reference.
#include "segdrv/arduino.hpp"
#include "tests/support/catch.hpp"

#include <EEPROM.h>
#include <arduino.h>
#include <avr/sleep.h>
#include <util/delay.h>

void serialEvent1() { Serial.write(Serial1.read()); }

namespace segdrv::test {
namespace {

using namespace std::chrono_literals;
using namespace std::string_literals;

struct Uno {
  Display lcd{"bu9796afs"};
  arduino::Board board{lcd};
};

TEST_CASE_METHOD(Uno, "delays and busy loops pass simulated time") {
  delay(1500);
  delayMicroseconds(250);
  _delay_ms(0.5);
  CHECK(lcd.time() == 100us + 1500750us);
  CHECK(millis() == 1500);
  while (micros() < 1600000) {
  }
  CHECK(millis() == 1600);

  board.run([] {}, 10ms);
  CHECK(millis() == 1610);
  CHECK_THROWS_WITH(delay(~0UL), ContainsSubstring("24 hours"));
}

TEST_CASE_METHOD(Uno, "inputs come from the test") {
  pinMode(2, INPUT_PULLUP);
  CHECK(digitalRead(2) == HIGH);
  board.set_input(2, 0);
  CHECK(digitalRead(2) == LOW);
  CHECK(shiftIn(2, 3, MSBFIRST) == 0);
  board.set_input(A1, 612);
  CHECK((analogRead(A1) == 612 && analogRead(1) == 612));
  CHECK(shiftIn(A1, 3, LSBFIRST) == 0xff);
}

TEST_CASE_METHOD(Uno, "Serial prints numbers in the documented forms") {
  const auto printed = [&](auto... arguments) {
    Serial.print(arguments...);
    return board.take_serial_output();
  };
  CHECK(printed(78) == "78");
  CHECK(printed(1.23456) == "1.23");
  CHECK(printed('N') == "N");
  CHECK(printed(byte{78}, BIN) == "1001110");
  CHECK(printed(78L, OCT) == "116");
  CHECK(printed(78U, HEX) == "4E");
  CHECK(printed(-1, HEX) == "FFFFFFFF");
  CHECK(printed(1.23456F, 4) == "1.2346");
  CHECK(printed(2.5, 0) == "3");
  CHECK(printed(F("Hello")) == "Hello");
  CHECK(Serial.println(255, HEX) == 4);
  Serial.write(0x41);
  CHECK(board.take_serial_output() == "FF\r\nA");
}

TEST_CASE_METHOD(Uno, "Serial reads what the test types, and then times out") {
  board.type("set -42,3.5 end\nab");
  CHECK(Serial.parseInt() == -42);
  CHECK(Serial.parseFloat() == 3.5F);
  CHECK(Serial.readStringUntil('\n').c_str() == " end"s);
  CHECK(millis() == 0);
  Serial.setTimeout(50);
  char rest[4] = {};
  CHECK(Serial.readBytes(rest, 3) == 2);
  CHECK(rest == "ab"s);
  CHECK(millis() == 50);
}

TEST_CASE_METHOD(Uno, "Serial takes its baud rate's time once the buffer is full") {
  Serial.begin(9600);  // Ten bits take 1.04 ms.
  CHECK(Serial.availableForWrite() == 63);
  Serial.print(std::string(65, 'x').c_str());
  CHECK(millis() == 0);
  CHECK(Serial.availableForWrite() == 0);
  Serial.print(std::string(100, 'x').c_str());
  CHECK(millis() == 104);
  Serial.flush();
  CHECK(millis() == 171);
}

TEST_CASE_METHOD(Uno, "Serial1 is a port of its own, whose input calls serialEvent1") {
  board.type("abc", arduino::Board::Port::Serial1);
  Serial1.print("x");
  board.run([] {}, 1ms);
  CHECK(board.take_serial_output() == "abc");
  CHECK(board.take_serial_output(arduino::Board::Port::Serial1) == "x");
}

TEST_CASE_METHOD(Uno, "an input's edge calls the handler, and ends a deep sleep") {
  static int presses;
  static int wakings;
  presses = wakings = 0;
  pinMode(2, INPUT_PULLUP);
  attachInterrupt(
      digitalPinToInterrupt(2), [] { ++presses; }, FALLING);
  const auto press = [&] {
    board.set_input(2, 0);
    board.set_input(2, 1);
  };
  cli();
  press();
  CHECK(presses == 0);
  sei();
  CHECK(presses == 1);

  const auto sleeper = [] {
    set_sleep_mode(SLEEP_MODE_PWR_DOWN);
    sleep_mode();
    ++wakings;
  };
  board.run(sleeper, 1s);
  CHECK(wakings == 0);
  press();
  board.run(sleeper, 1s);
  CHECK((presses == 2 && wakings == 1));
  CHECK(millis() < 5);
}

TEST_CASE("namespace std keeps the host's formatting and rounding for the test") {
  char text[8];
  snprintf(text, sizeof text, "%.1f", 2.5);
  CHECK(text == "?"s);
  std::snprintf(text, sizeof text, "%.1f", 2.5);
  CHECK(text == "2.5"s);
  STATIC_REQUIRE(std::is_same_v<decltype(std::round(2.5)), double>);
  CHECK(std::chrono::round<std::chrono::seconds>(1600ms) == 2s);
}

TEST_CASE("String builds, searches and edits") {
  String text = String(" T=") + 21 + '.' + 5UL + F(" C ");
  text.trim();
  CHECK(text.c_str() == "T=21.5 C"s);
  CHECK(("0x" + String(45, HEX)).c_str() == "0x2d"s);
  CHECK(String(5.698, 3).c_str() == "5.698"s);
  CHECK((text.indexOf('=') == 1 && text.indexOf("x") == -1 && text.lastIndexOf(' ') == 6));
  CHECK((text.substring(2).toInt() == 21 && text.substring(2, 6).toFloat() == 21.5F));
  CHECK((text.startsWith("T=") && text.endsWith("C") && text.equalsIgnoreCase("t=21.5 c")));
  CHECK((text.substring(20).length() == 0 && text.charAt(20) == 0 && text < "U"));

  text.replace("1", "11");
  text.remove(0, 2);
  text.setCharAt(20, 'x');
  text.toLowerCase();
  CHECK(text.c_str() == "211.5 c"s);
  char buffer[4];
  text.toCharArray(buffer, sizeof buffer);
  CHECK(buffer == "211"s);
}

TEST_CASE("avr-libc's conversions and program memory") {
  char buffer[16];
  CHECK(itoa(-12, buffer, 10) == "-12"s);
  CHECK(utoa(255, buffer, 16) == "ff"s);
  CHECK(dtostrf(3.14159, 6, 2, buffer) == "  3.14"s);
  CHECK(dtostrf(-3.14159, -6, 1, buffer) == "-3.1  "s);

  static const uint16_t words[] PROGMEM = {0x1234, 0xabcd};
  static const char* const names[] PROGMEM = {"zero", "one"};
  CHECK(pgm_read_word(words + 1) == 0xabcd);
  CHECK(strcpy_P(buffer, pgm_read_word(&names[1])) == "one"s);
}

TEST_CASE("bits and arithmetic") {
  STATIC_REQUIRE(B0 == 0 && B1 == 1 && B0101 == 5 && B00000001 == 1 && B11001000 == 0xc8);
  STATIC_REQUIRE(min(3, 2.5) == 2.5 && max(byte{7}, 300) == 300 && constrain(200, 10, 150) == 150);
  STATIC_REQUIRE(map(512, 0, 1023, 0, 255) == 127 && sq(-3) == 9);
  STATIC_REQUIRE(word(0x12, 0x34) == 0x1234 && highByte(0x1234) == 0x12 && lowByte(0x1234) == 0x34);
  unsigned long value = 0;
  bitSet(value, 0);
  bitWrite(value, 3, 1);
  bitClear(value, 0);
  CHECK(value == 8);
  CHECK((abs(-2.5) == 2.5 && abs(value) == 8));

  randomSeed(1);
  CHECK(random(100000) == 16807);  // Park and Miller's generator, which avr-libc uses.
  CHECK(random(5, 6) == 5);
}

}  // namespace
}  // namespace segdrv::test
