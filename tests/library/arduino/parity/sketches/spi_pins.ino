// Bit-banging, and the state of single pins.
#include "show.h"

void send(byte order) {
  digitalWrite(SS, LOW);
  shiftOut(MOSI, SCK, order, 0xc8);
  shiftOut(MOSI, SCK, order, 0x12);
  digitalWrite(SS, HIGH);
}

void setup() {
  Serial.begin(1000000);
  send(MSBFIRST);
  pinMode(SS, OUTPUT);
  pinMode(SCK, OUTPUT);
  send(MSBFIRST);
  pinMode(MOSI, 5);
  send(MSBFIRST);
  send(LSBFIRST);
  digitalWrite(SCK, HIGH);
  send(MSBFIRST);
  SPI.begin();
  send(MSBFIRST);
  SPI.end();
  send(MSBFIRST);

  pinMode(4, INPUT_PULLUP);
  pinMode(4, OUTPUT);
  SHOW(digitalRead(4));
  digitalWrite(4, 0x80);
  SHOW(digitalRead(4));
  digitalWrite(4, opaque(0x100));
  SHOW(digitalRead(4));
}
