// Print, the arithmetic helpers, and time.
#include "show.h"

void print_numbers() {
  SHOW(9.995f, 2), SHOW(0.125, 2), SHOW(-0.0), SHOW(-0.001), SHOW(2.5, 0), SHOW(0.1, 12);
  SHOW(1e10), SHOW(-1e10), SHOW(4294967040.0), SHOW(123456789.0), SHOW(NAN), SHOW(-INFINITY);
  SHOW(65, 0), SHOW(65, 1), SHOW(35, 36), SHOW(-1, HEX), SHOW(-2L, BIN), SHOW(byte(200));
  SHOW(0UL - opaque(1UL)), SHOW(INT32_MIN), SHOW(true), SHOW('a', DEC), SHOW(int8_t(-3));
}

void calculate() {
  SHOW(round(21.6)), SHOW(round(-2.5)), SHOW(round(21.6) % 10), SHOW(round(7)), SHOW(round(0.4f));
  SHOW(map(512, 0, 1023, 0, 255)), SHOW(map(-5, 0, 10, 100, 0)), SHOW(map(100000, 0, 7, 0, 100000));
  SHOW(map(5, 3, 3, 0, 10)), SHOW(map(1, 3, 3, 0, 10));
  SHOW(constrain(1, 10, 5)), SHOW(constrain(20, 10, 5)), SHOW(abs(-2.5)), SHOW(sq(1.5));
  SHOW(min(3, 2.5)), SHOW(word(1, 2)), SHOW(highByte(0x12345L)), SHOW(degrees(PI));
  SHOW(random(1000)), SHOW(random(-10)), SHOW(random(-5, 5)), SHOW(random(5, 5));
  const uint32_t seeds[] = {0, 42, 0x80000001 + 7, 0xffffffff};
  for (const uint32_t seed : seeds) randomSeed(seed), SHOW(random(1000000));
}

void setup() {
  Serial.begin(1000000);
  print_numbers();
  calculate();

  Serial.flush();
  const unsigned long before = micros();
  delayMicroseconds(opaque(20000U));
  SHOW((micros() - before) / 500), SHOW(micros() % 4);

  float stored = 0;
  EEPROM.put(10, 1.5f);
  EEPROM[0] = 7;
  SHOW(EEPROM.get(10, stored)), SHOW(EEPROM.read(0)), SHOW(EEPROM.read(1)), SHOW(EEPROM.length());
}
