// Must fail the comparison: an int is wider on the host.
#include "show.h"

void setup() {
  Wire.begin();
  Wire.beginTransmission(0x3e);
  Wire.write(sizeof(int));
  Wire.endTransmission();
}
