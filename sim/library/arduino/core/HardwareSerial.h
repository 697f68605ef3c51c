#pragma once

#include "Stream.h"

#define SERIAL_TX_BUFFER_SIZE 64

// The AVR's register codes.
#define SERIAL_7N1 0x04
#define SERIAL_7N2 0x0c
#define SERIAL_7E1 0x24
#define SERIAL_7E2 0x2c
#define SERIAL_7O1 0x34
#define SERIAL_7O2 0x3c
#define SERIAL_8N1 0x06
#define SERIAL_8N2 0x0e
#define SERIAL_8E1 0x26
#define SERIAL_8E2 0x2e
#define SERIAL_8O1 0x36
#define SERIAL_8O2 0x3e

/// A write waits while the buffer is full. The other end is segdrv::arduino::Board.
class HardwareSerial : public Stream {
 public:
  constexpr explicit HardwareSerial(uint8_t port = 0) : port_(port) {}

  void begin(unsigned long baud, uint8_t format = SERIAL_8N1);
  void end();
  operator bool() const { return true; }

  int available() override;
  int read() override;
  int peek() override;

  int availableForWrite() override;
  void flush() override;
  size_t write(uint8_t value) override;
  using Print::write;

 private:
  uint8_t port_;
};

extern HardwareSerial Serial;
extern HardwareSerial Serial1;  // As on a Mega or a Leonardo.

// If the sketch defines one, it is called after each round of `loop` while that port has input.
void serialEvent();
void serialEvent1();
