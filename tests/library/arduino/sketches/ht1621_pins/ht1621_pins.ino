// Shows a 4, then reads it back and copies it to the next digit.
const int kCs = 7, kWr = 6, kRd = 5, kData = A0;

void send(unsigned bits, int count) {
  pinMode(kData, OUTPUT);
  while (count-- > 0) {
    digitalWrite(kWr, LOW);
    digitalWrite(kData, bits >> count & 1);
    digitalWrite(kWr, HIGH);
  }
}

void window(unsigned head, int head_bits, unsigned rest, int rest_bits) {
  digitalWrite(kCs, LOW);
  send(head, head_bits);
  send(rest, rest_bits);
  digitalWrite(kCs, HIGH);
}

unsigned read_digit() {
  unsigned digit = 0;
  digitalWrite(kCs, LOW);
  send(0b110000000, 9);
  pinMode(kData, INPUT);
  for (int bit = 0; bit < 8; ++bit) {
    digitalWrite(kRd, LOW);
    delayMicroseconds(4);
    digitalWrite(kRd, HIGH);
    digit = digit << 1 | digitalRead(kData);
  }
  digitalWrite(kCs, HIGH);
  return digit;
}

void setup() {
  for (const int pin : {kCs, kWr, kRd}) {
    digitalWrite(pin, HIGH);
    pinMode(pin, OUTPUT);
  }
  for (unsigned digit = 0; digit < 6; ++digit) {
    window(0b101000000 + 2 * digit, 9, digit == 0 ? 0x63 : 0, 8);
  }
  for (const unsigned code : {0x29, 0x01, 0x03}) window(0b100, 3, code << 1, 9);
  delay(200);
  window(0b101000010, 9, read_digit(), 8);
}

void loop() {}
