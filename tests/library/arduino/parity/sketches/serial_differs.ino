// Must fail the comparison: an int is wider on the host.
#include "show.h"

void setup() {
  Serial.begin(1000000);
  SHOW(sizeof(int));
}
