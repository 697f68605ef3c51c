// Every function is used above its definition. The comments and strings hold what looks like code.
// clang-format off
#include <Shapes.h>
#include <Wire.h>
#include "src/deep/two.h"

#define RESULT int
#define OPEN {
const char* const kText = R"x(")" } void decoy() { )x";
const char kBrace = '{';
int (*const kTable[])() = {one,
                           nothing};

#if 0
Don't count this {
Missing unused(Missing) {}
#endif

/* void decoy() {
*/ void setup() { Wire.begin(); send(0xea); }

struct __attribute__((packed)) Place {
  int digit;
  int doubled() const { return twice(digit); }
}
first = {1};

struct Pair { Pair(); int a, b; };
Pair::Pair() : a{1}, b{one()} {}
namespace inner { int three() { return 3; } }

void loop() {
  Wire.beginTransmission(0x3e);
  Wire.write(0x00);
  write(kTable[0]());
  write(Place{first.doubled()});
  write(larger(two(), inner::three()));
  write(*fourth() + plainC() + (__LINE__ - 38));
  Wire.endTransmission();
  send(0xc8);
  delay(10);
}

#ifdef ARDUINO
RESULT one() OPEN
#else
Missing one() {
#endif
  return 1;
}

static int nothing(void) { return 0; }
int unusedDefault(int value = 1) { return value; }
