// The I2C controller, on pins SDA and SCL. The display is the only device on its bus.
#pragma once

#include "Arduino.h"

#define BUFFER_LENGTH 32
#define WIRE_HAS_END 1
#define WIRE_HAS_TIMEOUT

class TwoWire : public Stream {
 public:
  /// Also sets the clock to 100 kHz.
  void begin();
  void end();
  void setClock(uint32_t hz);
  // The parts never stretch the clock, so nothing times out.
  void setWireTimeout(uint32_t /*us*/ = 0, bool /*reset*/ = false) {}
  bool getWireTimeoutFlag() { return false; }
  void clearWireTimeoutFlag() {}

  void beginTransmission(int address);
  /// Returns 0 once the buffer is full.
  size_t write(uint8_t value) override;
  using Print::write;
  /// 0 success, 1 too much for the buffer, 2 address NACK, 3 data NACK, 4 no begin().
  uint8_t endTransmission(bool stop = true);

  /// Both return the number of bytes read.
  uint8_t requestFrom(int address, int count, bool stop = true);
  uint8_t requestFrom(int address, int count, uint32_t prefix, uint8_t prefixSize, bool stop);
  int available() override;
  int read() override;
  int peek() override;
};

extern TwoWire Wire;
