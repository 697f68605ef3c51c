// The Arduino language on simulated time, with an Uno's pin names. See <segdrv/arduino.hpp>.
#pragma once

#include "host/free_names.h"
// The rest must follow it.
#include <ctype.h>
#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <type_traits>

#include "HardwareSerial.h"
#include "WString.h"
#include "avr/interrupt.h"
#include "avr/pgmspace.h"
#include "binary.h"
#include "host/avr_names.h"

using byte = uint8_t;
using word = uint16_t;
using boolean = bool;

// Pins

#define LOW 0
#define HIGH 1
#define INPUT 0
#define OUTPUT 1
#define INPUT_PULLUP 2
#define LED_BUILTIN 13

enum BitOrder { LSBFIRST = 0, MSBFIRST = 1 };

constexpr uint8_t SS = 10, MOSI = 11, MISO = 12, SCK = 13;
constexpr uint8_t A0 = 14, A1 = 15, A2 = 16, A3 = 17, A4 = 18, A5 = 19, A6 = 20, A7 = 21;
constexpr uint8_t SDA = A4, SCL = A5;
constexpr uint8_t SDA1 = 26, SCL1 = 27;  // For Wire1, which an Uno lacks.

// Not macros, which would clash with the names in test frameworks.
constexpr uint8_t EXTERNAL = 0, DEFAULT = 1, INTERNAL = 3;

void pinMode(uint8_t pin, uint8_t mode);
void digitalWrite(uint8_t pin, uint8_t value);
int digitalRead(uint8_t pin);
int analogRead(uint8_t pin);
/// The test gives analogRead() its results, whatever the reference.
inline void analogReference(uint8_t /*source*/) {}
/// Inputs stand still while the sketch runs, so this times out and returns 0.
unsigned long pulseIn(uint8_t pin, uint8_t level, unsigned long timeoutUs = 1000000);
/// No pulses: the pin takes the nearer level.
void analogWrite(uint8_t pin, int value);
void shiftOut(uint8_t dataPin, uint8_t clockPin, uint8_t bitOrder, uint8_t value);
uint8_t shiftIn(uint8_t dataPin, uint8_t clockPin, uint8_t bitOrder);
/// Clocks OSCIN, if that is what the pin is connected to.
void tone(uint8_t pin, unsigned frequency, unsigned long ms = 0);
void noTone(uint8_t pin);

// Time

#ifndef F_CPU
#define F_CPU 16000000UL
#endif

unsigned long millis();
unsigned long micros();
void delay(unsigned long ms);
void delayMicroseconds(unsigned us);
void yield();

// Interrupts

constexpr int CHANGE = 1, FALLING = 2, RISING = 3, NOT_AN_INTERRUPT = -1;

constexpr int digitalPinToInterrupt(int pin) {
  return pin == 2 || pin == 3 ? pin - 2 : NOT_AN_INTERRUPT;
}
/// Board::set_input calls the handler. LOW acts as FALLING.
void attachInterrupt(uint8_t number, void (*handler)(), int mode);
void detachInterrupt(uint8_t number);
inline void interrupts() { sei(); }
inline void noInterrupts() { cli(); }

// Bits and bytes

#define bit(n) (1UL << (n))
#define _BV(n) (1 << (n))
#define bitRead(value, n) (1 & ((value) >> (n)))
#define bitSet(value, n) ((value) |= bit(n))
#define bitClear(value, n) ((value) &= ~bit(n))
#define bitToggle(value, n) ((value) ^= bit(n))
#define bitWrite(value, n, on) ((on) ? bitSet(value, n) : bitClear(value, n))
#define lowByte(value) static_cast<uint8_t>(value)
#define highByte(value) static_cast<uint8_t>((value) >> 8)
#define word(...) makeWord(__VA_ARGS__)

constexpr uint16_t makeWord(uint16_t value) { return value; }
constexpr uint16_t makeWord(uint8_t high, uint8_t low) {
  return static_cast<uint16_t>(high << 8 | low);
}

// Arithmetic. The AVR core's macros are templates here, so that standard headers can follow.

#define PI M_PI
#define HALF_PI (PI / 2)
#define TWO_PI (PI * 2)
#define DEG_TO_RAD (PI / 180)
#define RAD_TO_DEG (180 / PI)

template <typename A, typename B>
constexpr typename std::common_type<A, B>::type min(A a, B b) {
  return a < b ? a : b;
}
template <typename A, typename B>
constexpr typename std::common_type<A, B>::type max(A a, B b) {
  return a > b ? a : b;
}
template <typename T, typename Low, typename High>
constexpr typename std::common_type<T, Low, High>::type constrain(T value, Low low, High high) {
  return value < low ? low : ::min(value, high);
}
template <typename T>
constexpr typename std::enable_if<std::is_unsigned<T>::value, T>::type abs(T value) {
  return value;
}
template <typename T>
constexpr auto sq(T value) -> decltype(value * value) {
  return value * value;
}
constexpr double radians(double angle) { return angle * DEG_TO_RAD; }
constexpr double degrees(double angle) { return angle * RAD_TO_DEG; }

namespace segdrv {
namespace arduino {
// As an Uno divides: in 32 bits, and by zero without a trap.
constexpr int64_t divide(int32_t dividend, int32_t divisor) {
  return divisor != 0 ? int64_t{dividend} / divisor : dividend < 0 ? 1 : -1;
}
}  // namespace arduino
}  // namespace segdrv

constexpr long map(long value, long fromLow, long fromHigh, long toLow, long toHigh) {
  return static_cast<int32_t>(
      toLow + segdrv::arduino::divide(static_cast<int32_t>((value - fromLow) * (toHigh - toLow)),
                                      static_cast<int32_t>(fromHigh - fromLow)));
}

void randomSeed(unsigned long seed);
long random(long end);
long random(long first, long end);

// Characters

inline bool isAlpha(int c) { return isalpha(c) != 0; }
inline bool isAlphaNumeric(int c) { return isalnum(c) != 0; }
inline bool isAscii(int c) { return c >= 0 && c < 128; }
inline bool isControl(int c) { return iscntrl(c) != 0; }
inline bool isDigit(int c) { return isdigit(c) != 0; }
inline bool isGraph(int c) { return isgraph(c) != 0; }
inline bool isHexadecimalDigit(int c) { return isxdigit(c) != 0; }
inline bool isLowerCase(int c) { return islower(c) != 0; }
inline bool isPrintable(int c) { return isprint(c) != 0; }
inline bool isPunct(int c) { return ispunct(c) != 0; }
inline bool isSpace(int c) { return isspace(c) != 0; }
inline bool isUpperCase(int c) { return isupper(c) != 0; }
inline bool isWhitespace(int c) { return isblank(c) != 0; }
inline int toLowerCase(int c) { return tolower(c); }
inline int toUpperCase(int c) { return toupper(c); }

// What avr-libc adds to <stdlib.h>

char* itoa(int value, char* buffer, int base);
char* ltoa(long value, char* buffer, int base);
char* utoa(unsigned value, char* buffer, int base);
char* ultoa(unsigned long value, char* buffer, int base);
char* dtostrf(double value, int width, unsigned decimals, char* buffer);

// The sketch

void setup();
void loop();
