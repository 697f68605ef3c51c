// What the sketches share. Each does its work in setup(). Those named spi* get a 3-wire part.
#pragma once

#include <Arduino.h>
#include <EEPROM.h>
#include <SPI.h>
#include <Wire.h>
#include <avr/sleep.h>

// Prints the line's number, and what Serial.print makes of the arguments.
#define SHOW(...) \
  (Serial.print(__LINE__), Serial.print(F(" [")), Serial.print(__VA_ARGS__), Serial.println(']'))

// Hides a value from the compiler, which would otherwise work some results out by its own rules.
template <typename T>
T opaque(T value) {
  volatile T copy = value;
  return copy;
}

#ifdef __AVR__
// simavr ends at a sleep from which nothing can wake.
void loop() {
  Serial.flush();
  cli();
  sleep_mode();
}
#endif
