#pragma once

#include "Stream.h"

#define SERIAL_8N1 6

/// A port of unlimited speed. Its other end is segdrv::arduino::Board.
class HardwareSerial : public Stream {
 public:
  void begin(unsigned long /*baud*/, uint8_t /*format*/ = SERIAL_8N1) {}
  void end() {}
  operator bool() const { return true; }

  int available() override;
  int read() override;
  int peek() override;

  int availableForWrite() override { return 63; }
  size_t write(uint8_t value) override;
  using Print::write;
};

extern HardwareSerial Serial;
