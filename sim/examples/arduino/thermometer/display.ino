const byte kDisplay = 0x3e;
// From bit 7 down: f g e, a point or the colon, a b c d.
const byte kDigits[] = {0xaf, 0x06, 0x6d, 0x4f, 0xc6, 0xcb, 0xeb, 0x0e, 0xef, 0xcf};
const byte kDash = 0x40;

void startDisplay() {
  command(0xea);  // ICSET: software reset
  showDegrees(-1);
  command(0xc8);  // MODESET: display on
}

void showDegrees(int degrees) {
  const bool fits = degrees >= 0 && degrees <= 99;
  const byte frame[] = {0x00,  // ADSET 0, with data to follow
                        0, 0, fits ? kDigits[degrees / 10] : kDash,
                        fits ? kDigits[degrees % 10] : kDash};
  Wire.beginTransmission(kDisplay);
  Wire.write(frame, sizeof frame);
  Wire.endTransmission();
}

void command(byte code) {
  Wire.beginTransmission(kDisplay);
  Wire.write(code);
  Wire.endTransmission();
}
