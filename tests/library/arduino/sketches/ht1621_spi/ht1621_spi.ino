// Hardware SPI, with each window padded to whole bytes.
#include <SPI.h>

void window(const uint8_t* bytes, int count) {
  digitalWrite(SS, LOW);
  for (int at = 0; at < count; ++at) SPI.transfer(bytes[at]);
  digitalWrite(SS, HIGH);
}

void setup() {
  SPI.begin();
  SPI.beginTransaction(SPISettings(125000, MSBFIRST, SPI_MODE0));
  const uint8_t seven[] = {0xa0, 0x38, 0, 0, 0, 0, 0, 0};  // 101, 000000, then 70h and zeros.
  const uint8_t start[] = {0x85, 0x20, 0x10, 0x18};        // 100, then BIAS, SYS EN and LCD ON.
  window(seven, sizeof seven);
  window(start, sizeof start);
}

void loop() {}
