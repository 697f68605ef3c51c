// The SPI controller's settings, and the count of begin() calls.
#include "show.h"

void send() {
  digitalWrite(SS, LOW);
  SPI.transfer(0xea);
  SPI.transfer16(0x1234);
  byte block[] = {0x56, 0x78};
  SPI.transfer(block, sizeof block);
  digitalWrite(SS, HIGH);
}

void setup() {
  digitalWrite(SS, HIGH);
  pinMode(SS, OUTPUT);
  pinMode(SCK, OUTPUT);
  pinMode(MOSI, OUTPUT);
  SPI.beginTransaction(SPISettings());
  send();

  SPI.begin();
  SPI.begin();
  SPI.end();
  send();
  const uint32_t rates[] = {20000000, 7999999, 2500000, 1000000, 500000, 250000, 1000};
  for (const uint32_t hz : rates) {
    SPI.beginTransaction(SPISettings(hz, MSBFIRST, SPI_MODE0));
    send();
    SPI.endTransaction();
  }
  SPI.beginTransaction(SPISettings(1000000, LSBFIRST, SPI_MODE3));
  send();
  SPI.beginTransaction(SPISettings(1000000, MSBFIRST, 3));
  send();
  for (byte code = 0; code <= 8; ++code) {
    SPI.setClockDivider(code);
    send();
  }
  SPI.setDataMode(3);
  send();
}
