// Shows an LM75's temperature, in whole degrees from 0 to 99, on a GDC04212 behind a BU9796A.
#include <Wire.h>

const byte kSensor = 0x48;

void setup() {
  Wire.begin();
  startDisplay();
}

void loop() {
  showDegrees(readDegrees());
  delay(500);
}

// Gives -1 if the sensor does not answer.
int readDegrees() {
  Wire.beginTransmission(kSensor);
  Wire.write(0x00);  // The temperature register
  if (Wire.endTransmission(false) != 0 || Wire.requestFrom(kSensor, 2) != 2) return -1;
  return static_cast<int8_t>(Wire.read());
}
