// Idle ends after a millisecond. The deeper modes stop millis(), and last until an interrupt.
#pragma once

#include <stdint.h>

#define SLEEP_MODE_IDLE 0
#define SLEEP_MODE_ADC 2
#define SLEEP_MODE_PWR_DOWN 4
#define SLEEP_MODE_PWR_SAVE 6
#define SLEEP_MODE_STANDBY 12
#define SLEEP_MODE_EXT_STANDBY 14

void set_sleep_mode(uint8_t mode);
void sleep_enable();
void sleep_disable();
void sleep_cpu();
inline void sleep_bod_disable() {}
inline void sleep_mode() {
  sleep_enable();
  sleep_cpu();
  sleep_disable();
}
