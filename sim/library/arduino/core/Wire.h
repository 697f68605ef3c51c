// The I2C controller, on pins SDA and SCL.
#pragma once

#include "Arduino.h"

#define BUFFER_LENGTH 32
#define WIRE_HAS_END 1
#define WIRE_HAS_TIMEOUT

class TwoWire : public Stream {
 public:
  constexpr TwoWire() = default;
  constexpr explicit TwoWire(uint8_t bus) : bus_(bus == 0 ? 0 : 1) {}

  /// Also sets the clock to 100 kHz.
  void begin();
  /// Nobody calls the board at its own address.
  void begin(int /*ownAddress*/) { begin(); }
  /// An ESP32's. The part moves with Wire's pins, unless the test has connected it.
  bool begin(int sda, int scl, uint32_t hz = 0);
  void end();
  void setClock(uint32_t hz);
  /// For each whole transfer; 0, as at first, is none. With `reset`, a late one is cut short.
  void setWireTimeout(uint32_t us = 25000, bool reset = false);
  bool getWireTimeoutFlag();
  void clearWireTimeoutFlag();

  void beginTransmission(int address);
  /// Returns 0 once the buffer is full.
  size_t write(uint8_t value) override;
  /// Returns `count`, even if not all of it fits.
  size_t write(const uint8_t* bytes, size_t count) override;
  using Print::write;
  /// 0 success, even after an overflow; 2 address NACK; 3 data NACK; 4 where an Uno would hang;
  /// 5 timeout.
  uint8_t endTransmission(bool stop = true);

  /// Both return the number of bytes read.
  uint8_t requestFrom(int address, int count, bool stop = true);
  uint8_t requestFrom(int address, int count, uint32_t prefix, uint8_t prefixSize, bool stop);
  int available() override;
  int read() override;
  int peek() override;

 private:
  uint8_t bus_ = 0;
};

extern TwoWire Wire;
/// An ESP32's second controller. It starts on SDA1 and SCL1.
extern TwoWire Wire1;
