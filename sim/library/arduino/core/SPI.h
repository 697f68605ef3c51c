// The SPI controller, on pins MOSI, MISO and SCK. The sketch drives chip select itself.
#pragma once

#include "Arduino.h"

#define SPI_HAS_TRANSACTION 1

// The AVR's register codes.
#define SPI_MODE0 0
#define SPI_MODE1 4
#define SPI_MODE2 8
#define SPI_MODE3 12
#define SPI_CLOCK_DIV4 0
#define SPI_CLOCK_DIV16 1
#define SPI_CLOCK_DIV64 2
#define SPI_CLOCK_DIV128 3
#define SPI_CLOCK_DIV2 4
#define SPI_CLOCK_DIV8 5
#define SPI_CLOCK_DIV32 6

class SPISettings {
 public:
  constexpr SPISettings() = default;
  /// The clock is the fastest of 8 MHz, 4 MHz and so on to 125 kHz that does not exceed `hz`.
  constexpr SPISettings(uint32_t hz, uint8_t bitOrder, uint8_t mode)
      : hz_(hz), bit_order_(bitOrder), mode_(mode) {}

 private:
  friend class SPIClass;

  uint32_t hz_ = 4000000;
  uint8_t bit_order_ = MSBFIRST;
  uint8_t mode_ = SPI_MODE0;
};

class SPIClass {
 public:
  /// The controller stays on until each begin() has had its end().
  static void begin();
  static void end();
  static void beginTransaction(SPISettings settings);
  // Handlers run only while the sketch is paused, so there is nothing to mask.
  static void endTransaction() {}
  static void usingInterrupt(uint8_t /*number*/) {}
  static void notUsingInterrupt(uint8_t /*number*/) {}

  static void setBitOrder(uint8_t bitOrder);
  static void setDataMode(uint8_t mode);
  static void setClockDivider(uint8_t code);

  static uint8_t transfer(uint8_t value);
  static uint16_t transfer16(uint16_t value);
  /// Replaces each byte with the one received.
  static void transfer(void* buffer, size_t count);
};

extern SPIClass SPI;
