// Globals that sketches often have, though the host's C library has functions of those names.
#include <Arduino.h>
#include <EEPROM.h>
#include <Wire.h>
#include <avr/sleep.h>

#include <algorithm>
#include <iostream>
#include <segdrv/arduino.hpp>
#include <vector>

unsigned long time;
int index;
int y1;
int clock = 13;

void loop() {
  analogReference(INTERNAL);
  y1 = static_cast<int>(pulseIn(static_cast<uint8_t>(clock), HIGH, 5000));
  index = round(21.6) % 10;
  time = millis();
}

int main() try {
  segdrv::Display lcd("bu9796afs");
  segdrv::arduino::Board board(lcd);
  board.run(loop, std::chrono::milliseconds(1));
  return time == 5 && index == 2 && y1 == 0 && lcd.time().count() > 0 ? 0 : 1;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
