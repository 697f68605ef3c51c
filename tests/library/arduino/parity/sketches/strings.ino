// String, with arguments at and beyond its edges.
#include "show.h"

void construct() {
  SHOW(String(7.0f, 0)), SHOW(String(12.0, 0)), SHOW(String(9.995f)), SHOW(String(0.1, 20));
  SHOW(String(round(21.6))), SHOW(String(NAN)), SHOW(String(1e10)), SHOW(String(byte(200), HEX));
  SHOW(String(-1, HEX)), SHOW(String(-1L, HEX)), SHOW(String(0UL - 1)), SHOW(String(5, 1));
  SHOW(String(int32_t(70000))), SHOW(String('\0').length());
  SHOW(String("a") + 1 + 'b' + 2.5 + byte(3) + F("c") + true + -4L);
  String text;
  SHOW(text ? 1 : 0);
  text = 'a';
  SHOW(text);
  text = 12;
  text += '\0';
  SHOW(text.length());
}

void search() {
  const String text = "abcabc";
  const unsigned starts[] = {0, 2, 5, 6, 9};
  for (const unsigned from : starts) {
    SHOW(text.indexOf('c', from)), SHOW(text.indexOf("bc", from)), SHOW(text.indexOf("", from));
    SHOW(text.lastIndexOf('c', from)), SHOW(text.lastIndexOf("bc", from));
    SHOW(text.substring(from)), SHOW(text.substring(from, 3)), SHOW(text.startsWith("c", from));
    SHOW(int(text[from]));
  }
  SHOW(text.lastIndexOf('a')), SHOW(text.lastIndexOf("")), SHOW(text.endsWith(""));
  SHOW(text.compareTo("abz")), SHOW(text.compareTo("ab")), SHOW(text < "b");
}

void edit() {
  String text = "\v\t a-b-c \f\r\n";
  text.trim();
  SHOW(text);
  text.replace("-", "--");
  SHOW(text);
  text.replace("--", "");
  text.remove(2, 9);
  text.toUpperCase();
  SHOW(text);
  const char* const numbers[] = {" 12x", "-3.5e1", "+7", "x", "0x1f", "4294967297", ".5"};
  for (const char* number : numbers) SHOW(String(number).toInt()), SHOW(String(number).toFloat());
}

void setup() {
  Serial.begin(1000000);
  construct();
  search();
  edit();
}
