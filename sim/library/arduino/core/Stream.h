#pragma once

#include "Print.h"

class Stream : public Print {
 public:
  virtual int available() = 0;
  virtual int read() = 0;
  virtual int peek() = 0;

  /// How long each of the functions below waits for a byte.
  void setTimeout(unsigned long ms) { timeout_ms_ = ms; }
  unsigned long getTimeout() const { return timeout_ms_; }

  size_t readBytes(uint8_t* buffer, size_t size);
  size_t readBytes(char* buffer, size_t size) {
    return readBytes(reinterpret_cast<uint8_t*>(buffer), size);
  }
  String readString() { return read_until(-1); }
  String readStringUntil(char last) { return read_until(static_cast<uint8_t>(last)); }
  long parseInt() { return read_number("0123456789").toInt(); }
  float parseFloat() { return read_number("0123456789.").toFloat(); }

 private:
  bool wait_for_byte();
  String read_until(int last);
  String read_number(const String& digits);

  unsigned long timeout_ms_ = 1000;
};
