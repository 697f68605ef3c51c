// avr-libc's sprintf, dtostrf and itoa.
#include "show.h"

char text[64];

#define FORMAT(format, ...) (SHOW(sprintf(text, opaque(format), __VA_ARGS__)), SHOW(text))

void format_list(const char* format, ...) {
  va_list arguments;
  va_start(arguments, format);
  SHOW(vsnprintf(text, 6, format, arguments)), SHOW(text);
  va_end(arguments);
}

void setup() {
  Serial.begin(1000000);
  FORMAT("%4.1f|%-4e|%05g|%d", 23.4, 1.0, 2.0, 7);
  FORMAT("%d %u %x %X %o %hhd", 40000U, -1, -1, 255, 8, 300);
  FORMAT("%ld %lu %lx %ld", -70000L, 0UL - 1, -1L, int32_t(-5));
  FORMAT("%d", 70000L);
  FORMAT("%+05d|% d|%#x|%#o|%.3d|%-4d|%08.3d|%.0d", 5, 5, 255, 8, 5, 5, 5, 0);
  FORMAT("%5s|%.2s|%-3c|%05s|%%", "ab", "abc", 'c', "ab");
  FORMAT("a%*db", 4, 7);
  FORMAT("a%.*sb", 2, "xyz");
  FORMAT("a%lldb", 4LL);
  FORMAT("a%zub", sizeof(char));
  SHOW(snprintf(text, 3, "%d", opaque(1234))), SHOW(text);
  SHOW(sprintf_P(text, PSTR("%02d:%f"), 1, 2.0)), SHOW(text);
  format_list("%f%ld", 1.0, 1234567L);

  const float values[] = {0,     -0.0,  -0.04, 0.125, 2.5,         0.5, 9.995,    99.9999,
                          0.005, 23.45, 1e10,  3e38,  123456789.0, NAN, -INFINITY};
  for (const float value : values) {
    SHOW(dtostrf(value, 5, 0, text)), SHOW(dtostrf(value, -8, 2, text));
  }
  SHOW(dtostrf(3.14159265, 1, 10, text)), SHOW(dtostrf(0.7, 1, 9, text));

  SHOW(itoa(-1, text, 16)), SHOW(itoa(opaque(40000L), text, 10)), SHOW(itoa(5, text, opaque(1)));
  SHOW(utoa(-1, text, 10)), SHOW(ltoa(-1, text, 16)), SHOW(ultoa(-1, text, 10));
}
