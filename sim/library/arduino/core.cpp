// The functions of Arduino.h that touch pins or time.
#include <algorithm>

#include "Arduino.h"
#include "sim/library/arduino/mcu.hpp"
#include "util/delay.h"

using segdrv::arduino::mcu;

namespace {

void finish_pin_call() {
  mcu().drive_part();
  yield();
}

template <typename Unit>
unsigned long read_clock() {
  yield();
  return std::chrono::duration_cast<Unit>(mcu().now()).count();
}

int bit_at_step(uint8_t bit_order, int step) { return bit_order == LSBFIRST ? step : 7 - step; }

}  // namespace

void pinMode(uint8_t pin, uint8_t mode) {
  auto& port = mcu().pins[pin];
  port.output = mode == OUTPUT;
  if (!port.output) port.latch = mode == INPUT_PULLUP;
  finish_pin_call();
}

void digitalWrite(uint8_t pin, uint8_t value) {
  mcu().pins[pin].latch = value != LOW;
  finish_pin_call();
}

int digitalRead(uint8_t pin) {
  yield();
  return mcu().read(pin) ? HIGH : LOW;
}

int analogRead(uint8_t pin) {
  delayMicroseconds(100);
  return mcu().pins[pin <= A7 - A0 ? pin + A0 : pin].outside.value_or(0);
}

void analogWrite(uint8_t pin, int value) {
  pinMode(pin, OUTPUT);
  digitalWrite(pin, value < 128 ? LOW : HIGH);
}

void shiftOut(uint8_t dataPin, uint8_t clockPin, uint8_t bitOrder, uint8_t value) {
  for (int step = 0; step < 8; ++step) {
    digitalWrite(dataPin, bitRead(value, bit_at_step(bitOrder, step)));
    digitalWrite(clockPin, HIGH);
    digitalWrite(clockPin, LOW);
  }
}

uint8_t shiftIn(uint8_t dataPin, uint8_t clockPin, uint8_t bitOrder) {
  int value = 0;
  for (int step = 0; step < 8; ++step) {
    digitalWrite(clockPin, HIGH);
    value |= digitalRead(dataPin) << bit_at_step(bitOrder, step);
    digitalWrite(clockPin, LOW);
  }
  return static_cast<uint8_t>(value);
}

void tone(uint8_t pin, unsigned frequency) {
  if (mcu().wiring[SEGDRV_OSCIN] == pin) {
    mcu().lcd().set_oscin(frequency);
    mcu().tone_on_oscin = frequency != 0;
  }
  mcu().pins[pin].latch = false;
  pinMode(pin, OUTPUT);
}

void noTone(uint8_t pin) { tone(pin, 0); }

unsigned long millis() { return read_clock<std::chrono::milliseconds>(); }
unsigned long micros() { return read_clock<std::chrono::microseconds>(); }
void delay(unsigned long ms) { _delay_ms(static_cast<double>(ms)); }
void delayMicroseconds(unsigned us) { _delay_us(us); }
void yield() { mcu().pass(segdrv::arduino::kCallTime); }

void _delay_ms(double ms) { _delay_us(ms * 1e3); }

void _delay_us(double us) {
  // Far beyond the longest run, so the display still refuses it, but within the range of the count.
  constexpr double kAbsurdNs = 1e18;
  mcu().pass(std::chrono::nanoseconds(llround(std::clamp(us * 1e3, 0.0, kAbsurdNs))));
}

void randomSeed(unsigned long seed) {
  if (seed != 0) mcu().random.seed(seed);
}

long random(long end) { return end == 0 ? 0 : static_cast<long>(mcu().random()) % end; }
long random(long first, long end) { return first < end ? first + random(end - first) : first; }
