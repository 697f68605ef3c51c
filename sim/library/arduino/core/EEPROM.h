// 1 KB, which each board starts with erased to FFh.
#pragma once

#include "Arduino.h"

#define E2END 0x3ff

/// One cell.
struct EERef {
  EERef(int address) : index(address) {}
  EERef(const EERef&) = default;

  operator uint8_t() const;
  EERef& operator=(uint8_t value);
  // NOLINTNEXTLINE(bugprone-unhandled-self-assignment): it copies the content, not the address.
  EERef& operator=(const EERef& other) { return *this = static_cast<uint8_t>(other); }
  EERef& operator+=(uint8_t value) { return *this = static_cast<uint8_t>(*this + value); }
  EERef& operator-=(uint8_t value) { return *this = static_cast<uint8_t>(*this - value); }
  EERef& update(uint8_t value) { return *this == value ? *this : *this = value; }

  int index;
};

class EEPROMClass {
 public:
  uint16_t length() const { return E2END + 1; }
  EERef operator[](int address) { return address; }
  uint8_t read(int address) { return EERef(address); }
  void write(int address, uint8_t value) { (*this)[address] = value; }
  void update(int address, uint8_t value) { EERef(address).update(value); }

  template <typename T>
  T& get(int address, T& value) {
    auto* bytes = reinterpret_cast<uint8_t*>(&value);
    for (size_t offset = 0; offset < sizeof value; ++offset) bytes[offset] = read(address++);
    return value;
  }
  template <typename T>
  const T& put(int address, const T& value) {
    const auto* bytes = reinterpret_cast<const uint8_t*>(&value);
    for (size_t offset = 0; offset < sizeof value; ++offset) update(address++, bytes[offset]);
    return value;
  }
};

extern EEPROMClass EEPROM;
