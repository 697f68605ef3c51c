// Print, Stream and Serial.
#include "Arduino.h"
#include "sim/library/arduino/mcu.hpp"

using segdrv::arduino::mcu;

size_t Print::write(const uint8_t* bytes, size_t count) {
  size_t written = 0;
  while (written < count && write(bytes[written]) != 0) ++written;
  return written;
}

size_t Print::print_number(String digits) {
  digits.toUpperCase();
  return print(digits);
}

size_t Stream::readBytes(uint8_t* buffer, size_t size) {
  size_t count = 0;
  while (count < size && wait_for_byte()) buffer[count++] = static_cast<uint8_t>(read());
  return count;
}

// Nothing can arrive while the sketch runs, so a wait always lasts the whole timeout.
bool Stream::wait_for_byte() {
  if (available() == 0) delay(timeout_ms_);
  return available() != 0;
}

String Stream::read_until(int last) {
  String text;
  while (wait_for_byte()) {
    const int next = read();
    if (next == last) break;
    text += static_cast<char>(next);
  }
  return text;
}

String Stream::read_number(const String& digits) {
  String number;
  while (wait_for_byte()) {
    const auto next = static_cast<char>(peek());
    const bool started = number.length() != 0;
    if (digits.indexOf(next) >= 0 || (next == '-' && !started)) {
      number += next;
    } else if (started) {
      break;
    }
    read();
  }
  return number;
}

constinit HardwareSerial Serial;

int HardwareSerial::available() {
  mcu().pass(segdrv::arduino::kCallTime);
  return static_cast<int>(mcu().serial_input.size());
}

int HardwareSerial::read() { return segdrv::arduino::take_first(mcu().serial_input); }
int HardwareSerial::peek() { return segdrv::arduino::first(mcu().serial_input); }

size_t HardwareSerial::write(uint8_t value) {
  constexpr size_t kKept = size_t{1} << 20;
  std::string& output = mcu().serial_output;
  if (output.size() == 2 * kKept) output.erase(0, kKept);
  output += static_cast<char>(value);
  return 1;
}
