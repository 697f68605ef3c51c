// Must fail the comparison: an int is wider on the host.
#include "show.h"

void setup() {
  SPI.begin();
  digitalWrite(SS, LOW);
  SPI.transfer(sizeof(int));
  digitalWrite(SS, HIGH);
}
