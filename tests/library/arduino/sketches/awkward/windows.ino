// Saved with a byte-order mark and CRLF, and with no line ending at the end.
// clang-format off
void write(int digit) { Wire.write(kShapes[digit]); }
void write(Place place) { write(place.digit + later()); }
template <typename T>
T larger(T a,  // the first
         T b) { return a > b ? a : b; }
const int *fourth() { static int value = 4; return &value; }
extern "C" int plainC() { return 0; }
auto twice(int value) -> int { return 2 * value; }
void send(byte code)
{
  Wire.beginTransmission(0x3e); Wire.write(code); Wire.endTransmission();
}
int later() { return __LINE__ - 15; } // The end