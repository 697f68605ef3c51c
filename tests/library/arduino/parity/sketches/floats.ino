// Many numbers, through each way of formatting a float.
#include "show.h"

void setup() {
  Serial.begin(1000000);
  char text[32];
  for (int step = 0; step < 400; ++step) {
    const float divisors[] = {10, 200, 1000, 64, 3};
    const long size = step % 3 == 0 ? 2000000 : 20000;
    const float value = static_cast<float>(random(-size, size)) / divisors[step % 5];
    const int decimals = step % 4;
    Serial.print(value, decimals);
    Serial.print(dtostrf(value, 12, decimals, text));
    Serial.print(' ');
    Serial.println(round(value));
  }
}
