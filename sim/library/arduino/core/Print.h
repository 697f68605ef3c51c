#pragma once

#include "host/free_names.h"
// The rest must follow it.
#include <stdint.h>
#include <stdio.h>
#include <string.h>

#include <type_traits>

#include "Printable.h"
#include "WString.h"

#define BIN 2
#define OCT 8
#define DEC 10
#define HEX 16

class Print {
 public:
  virtual ~Print() = default;

  virtual size_t write(uint8_t value) = 0;
  // Without this, write(0) could also mean a null string.
  template <typename T, typename = typename std::enable_if<std::is_integral<T>::value>::type>
  size_t write(T value) {
    return write(static_cast<uint8_t>(value));
  }
  virtual size_t write(const uint8_t* bytes, size_t count);
  size_t write(const char* text) { return text != nullptr ? write(text, strlen(text)) : 0; }
  size_t write(const char* text, size_t count) {
    return write(reinterpret_cast<const uint8_t*>(text), count);
  }
  virtual int availableForWrite() { return 0; }
  virtual void flush() {}

  int getWriteError() const { return write_error_; }
  void clearWriteError() { write_error_ = 0; }

  size_t print(const String& text) { return write(text.c_str(), text.length()); }
  size_t print(const char* text) { return write(text); }
  size_t print(char c) { return write(static_cast<uint8_t>(c)); }
  size_t print(const __FlashStringHelper* text);
  // Base 0 writes the value as one byte. An Uno's long has 32 bits.
  size_t print(int value, int base = DEC) { return print(0LL + value, base); }
  size_t print(long value, int base = DEC) { return print(static_cast<int32_t>(value), base); }
  size_t print(long long value, int base = DEC);
  size_t print(unsigned value, int base = DEC) { return print(0ULL + value, base); }
  size_t print(unsigned long value, int base = DEC) {
    return print(0ULL + static_cast<uint32_t>(value), base);
  }
  size_t print(unsigned long long value, int base = DEC);
  size_t print(double value, int decimals = 2);
  size_t print(const Printable& value) { return value.printTo(*this); }

  size_t println() { return write("\r\n"); }
  template <typename T, typename... Format>
  size_t println(const T& value, Format... format) {
    const size_t count = print(value, format...);
    return count + println();
  }

 protected:
  void setWriteError(int error = 1) { write_error_ = error; }

 private:
  int write_error_ = 0;
};
