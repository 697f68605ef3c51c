// Serial, which sends at its baud rate from the core's buffer.
#include <algorithm>

#include "Arduino.h"
#include "sim/library/arduino/mcu.hpp"

using segdrv::arduino::mcu;
using Usart = segdrv::arduino::Mcu::Usart;

namespace {

// The ring keeps one place free. The USART holds two more bytes: one waits, and one is shifted out.
constexpr int kRingCapacity = SERIAL_TX_BUFFER_SIZE - 1;
constexpr int kBytesInUsart = 2;

int unsent_bytes(const Usart& serial) {
  const auto left = serial.sent_at - mcu().now();
  if (left.count() <= 0 || serial.byte_time.count() == 0) return 0;
  return static_cast<int>((left.count() - 1) / serial.byte_time.count()) + 1;
}

// In short steps, so that Board::run takes this for output and not for a delay.
void wait_until_unsent(const Usart& serial, int count) {
  while (mcu().display != nullptr && unsent_bytes(serial) > count) {
    constexpr std::chrono::nanoseconds kStep = std::chrono::microseconds(500);
    mcu().last_output = mcu().now();
    mcu().pass(std::min(kStep, serial.sent_at - count * serial.byte_time - mcu().now()));
  }
}

}  // namespace

constinit HardwareSerial Serial;
constinit HardwareSerial Serial1(1);

[[gnu::weak]] void serialEvent() {}
[[gnu::weak]] void serialEvent1() {}

void HardwareSerial::begin(unsigned long baud, uint8_t format) {
  // The USART divides the clock by a multiple of 8, or of 16 for slow rates and for 57600.
  const unsigned long step = baud < 489 || baud == 57600 ? 16 : 8;
  const unsigned long cycles_per_bit =
      step * std::max((2 * F_CPU / step / std::max(baud, 1UL) + 1) / 2, 1UL);
  const int data_bits = 5 + (format >> 1 & 3);
  const int bits = 1 + data_bits + bitRead(format, 5) + 1 + bitRead(format, 3);
  mcu().serial[port_].byte_time =
      std::chrono::nanoseconds(1'000'000'000 * cycles_per_bit / F_CPU * bits);
}

void HardwareSerial::end() {
  flush();
  mcu().serial[port_].input.clear();
}

int HardwareSerial::available() {
  yield();
  return static_cast<int>(mcu().serial[port_].input.size());
}

int HardwareSerial::read() { return segdrv::arduino::take_first(mcu().serial[port_].input); }
int HardwareSerial::peek() { return segdrv::arduino::first(mcu().serial[port_].input); }

int HardwareSerial::availableForWrite() {
  yield();
  return kRingCapacity -
         std::clamp(unsent_bytes(mcu().serial[port_]) - kBytesInUsart, 0, kRingCapacity);
}

void HardwareSerial::flush() { wait_until_unsent(mcu().serial[port_], 0); }

size_t HardwareSerial::write(uint8_t value) {
  wait_until_unsent(mcu().serial[port_], kRingCapacity + kBytesInUsart - 1);
  constexpr size_t kKept = size_t{1} << 20;
  auto& serial = mcu().serial[port_];
  if (serial.output.size() == 2 * kKept) serial.output.erase(0, kKept);
  serial.output += static_cast<char>(value);
  serial.sent_at = std::max(serial.sent_at, mcu().now()) + serial.byte_time;
  mcu().last_output = mcu().now();
  yield();
  return 1;
}
