// The two external interrupts, and the sleep that they end.
#include <utility>

#include "Arduino.h"
#include "avr/sleep.h"
#include "sim/library/arduino/mcu.hpp"

using segdrv::arduino::mcu;

void segdrv::arduino::Mcu::serve_interrupts() {
  for (Interrupt& interrupt : external_interrupts) {
    if (!interrupts_enabled || !std::exchange(interrupt.pending, false)) continue;
    if (interrupt.handler == nullptr) continue;
    asleep = false;
    interrupts_enabled = false;
    interrupt.handler();
    interrupts_enabled = true;
  }
}

void segdrv::arduino::Mcu::set_input(std::uint8_t pin, int value) {
  const bool before = read(pin);
  pins[pin].outside = value;
  const int number = digitalPinToInterrupt(pin);
  if (number == NOT_AN_INTERRUPT || read(pin) == before) return;
  Interrupt& interrupt = external_interrupts[number];
  if (interrupt.mode == CHANGE || (interrupt.mode == RISING) != before) interrupt.pending = true;
  serve_interrupts();
}

void attachInterrupt(uint8_t number, void (*handler)(), int mode) {
  if (number < mcu().external_interrupts.size()) {
    mcu().external_interrupts[number] = {.handler = handler, .mode = mode};
  }
}

void detachInterrupt(uint8_t number) { attachInterrupt(number, nullptr, LOW); }

void cli() { mcu().interrupts_enabled = false; }

void sei() {
  mcu().interrupts_enabled = true;
  mcu().serve_interrupts();
}

void set_sleep_mode(uint8_t mode) { mcu().sleep_stops_timer = mode != SLEEP_MODE_IDLE; }
void sleep_enable() { mcu().sleep_enabled = true; }
void sleep_disable() { mcu().sleep_enabled = false; }

void sleep_cpu() {
  if (!mcu().sleep_enabled) return yield();
  // The timer behind millis() interrupts about once a millisecond.
  if (!mcu().sleep_stops_timer && mcu().interrupts_enabled) return delay(1);
  for (mcu().asleep = mcu().display != nullptr; mcu().asleep;) {
    const auto began = mcu().now();
    delay(1);
    mcu().slept += mcu().now() - began;
  }
}
