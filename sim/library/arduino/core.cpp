// The functions of Arduino.h that touch pins or time.
#include <algorithm>

#include "Arduino.h"
#include "sim/library/arduino/mcu.hpp"
#include "util/delay.h"

using segdrv::arduino::mcu;

namespace {

void finish_pin_call(uint8_t pin) {
  mcu().drive(pin);
  yield();
}

template <typename Unit>
unsigned long read_clock() {
  yield();
  return std::chrono::duration_cast<Unit>(mcu().now() - mcu().slept).count();
}

int bit_at_step(uint8_t bit_order, int step) { return bit_order == LSBFIRST ? step : 7 - step; }

}  // namespace

void pinMode(uint8_t pin, uint8_t mode) {
  auto& port = mcu().pins[pin];
  port.output = mode != INPUT && mode != INPUT_PULLUP;
  if (!port.output) port.latch = mode == INPUT_PULLUP;
  finish_pin_call(pin);
}

void digitalWrite(uint8_t pin, uint8_t value) {
  mcu().pins[pin].latch = value != LOW;
  finish_pin_call(pin);
}

int digitalRead(uint8_t pin) {
  yield();
  return mcu().read(pin) ? HIGH : LOW;
}

int analogRead(uint8_t pin) {
  delayMicroseconds(100);
  return mcu().pins[pin <= A7 - A0 ? pin + A0 : pin].outside.value_or(0);
}

unsigned long pulseIn(uint8_t /*pin*/, uint8_t /*level*/, unsigned long timeoutUs) {
  _delay_us(static_cast<double>(timeoutUs));
  return 0;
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

// An Uno has one timer for tones, so a second pin stays silent.
void tone(uint8_t pin, unsigned frequency, unsigned long ms) {
  if (mcu().tone_pin.value_or(pin) != pin) return yield();
  const auto hz = static_cast<uint16_t>(frequency);
  if (mcu().wiring[SEGDRV_OSCIN] == pin) mcu().lcd().set_oscin(hz);
  mcu().tone_pin = hz == 0 ? std::nullopt : std::optional(pin);
  mcu().tone_ends.reset();
  if (hz != 0 && ms != 0) {
    mcu().tone_ends = mcu().now() + std::chrono::milliseconds(static_cast<uint32_t>(ms));
  }
  mcu().pins[pin].latch = false;
  pinMode(pin, OUTPUT);
}

void noTone(uint8_t pin) {
  if (mcu().tone_pin == pin) return tone(pin, 0);
  digitalWrite(pin, LOW);
}

unsigned long millis() { return read_clock<std::chrono::milliseconds>(); }
unsigned long micros() { return read_clock<std::chrono::microseconds>() / 4 * 4; }
void delay(unsigned long ms) { _delay_ms(static_cast<uint32_t>(ms)); }
// The core counts quarters of a microsecond in 16 bits.
void delayMicroseconds(unsigned us) { _delay_us(us % 16384); }
void yield() { mcu().pass(segdrv::arduino::kCallTime); }

void _delay_ms(double ms) { _delay_us(ms * 1e3); }

void _delay_us(double us) {
  // Far beyond the longest run, so the display still refuses it, but within the range of the count.
  constexpr double kAbsurdNs = 1e18;
  mcu().pass(std::chrono::nanoseconds(llround(std::clamp(us * 1e3, 0.0, kAbsurdNs))));
}

// avr-libc takes the seed for a signed number.
void randomSeed(unsigned long seed) {
  constexpr int64_t kModulus = std::minstd_rand0::modulus;
  const auto value = static_cast<int32_t>(seed);
  if (value != 0) mcu().random.seed((value + 2 * kModulus) % kModulus);
}

long random(long end) { return end == 0 ? 0 : static_cast<long>(mcu().random()) % end; }
long random(long first, long end) { return first < end ? first + random(end - first) : first; }
