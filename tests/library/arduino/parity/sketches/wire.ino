// Wire, used well and badly.
#include "show.h"

void send(int address, byte value, bool stop = true) {
  Wire.beginTransmission(address);
  Wire.write(value);
  SHOW(Wire.endTransmission(stop));
}

void misuse_transmissions() {
  send(0x3e, 0xea);
  SHOW(Wire.write(0x12));
  SHOW(Wire.write("abc"));
  SHOW(Wire.endTransmission());

  Wire.beginTransmission(0x3e);
  Wire.write(0xc8);
  send(0x3e, 0xc0);

  Wire.beginTransmission(0x3e);
  Wire.write(0xc8);
  Wire.begin();
  Wire.write(0xfc);
  SHOW(Wire.endTransmission());

  send(0x7c, 0xc8);
  send(0xbe, 0xc8);
  send(0x3f, 0xc8, false);
}

void overflow() {
  const byte zeros[40] = {};
  Wire.beginTransmission(0x3e);
  SHOW(Wire.write(zeros, 40));
  SHOW(Wire.write(1));
  SHOW(Wire.print("abc"));
  SHOW(Wire.print(F("abc")));
  SHOW(Wire.print(-12));
  SHOW(Wire.getWriteError());
  SHOW(Wire.endTransmission());
}

void read_back() {
  Wire.beginTransmission(0x3e);
  Wire.write(0);
  Wire.write(0x1234);
  Wire.print(56);
  Wire.endTransmission();
  send(0x3e, 0x80, false);
  SHOW(Wire.requestFrom(0x3e, 3));
  SHOW(Wire.available());
  SHOW(Wire.peek());
  SHOW(Wire.read());
  SHOW(Wire.requestFrom(0x3f, 2));
  SHOW(Wire.read());
  SHOW(Wire.requestFrom(0x3e, 40));
  SHOW(Wire.requestFrom(0x3e, 258));
  SHOW(Wire.requestFrom(0x3e, 1, 0x82, 1, true));
  Wire.begin();
  SHOW(Wire.available());
}

void setup() {
  Serial.begin(1000000);
  Wire.setClock(400000);
  Wire.begin();
  misuse_transmissions();
  overflow();
  read_back();
  const uint32_t rates[] = {400000, 350000, 50000, 31000, 10000, 1000};
  for (const uint32_t hz : rates) {
    Wire.setClock(hz);
    send(0x3e, 0xfc);
  }
  Wire.end();
  Wire.begin();
  send(0x3e, 0xfc);
}
