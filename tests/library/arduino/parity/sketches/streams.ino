// Stream's parsers, on a stream that has only what a subclass must supply.
#include "show.h"

class Text : public Stream {
 public:
  explicit Text(const char* text) : next_(text) { setTimeout(1); }
  int available() override { return strlen(next_); }
  int peek() override { return *next_ != 0 ? *next_ : -1; }
  int read() override { return *next_ != 0 ? *next_++ : -1; }
  size_t write(uint8_t) override { return 0; }

 private:
  const char* next_;
};

#define PARSE(call)           \
  {                           \
    Text stream(input);       \
    SHOW(stream.call);        \
    SHOW(stream.available()); \
  }

void setup() {
  Serial.begin(1000000);
  const char* const inputs[] = {"",    "x-42,3",  " \t1,234.5", "1.2.3", "--5",
                                "- 5", "aab;end", "4294967297", ".75",   "23.45"};
  char buffer[4];
  char target[] = "ab";
  char last[] = "a;";
  for (const char* input : inputs) {
    PARSE(parseInt());
    PARSE(parseInt(SKIP_NONE));
    PARSE(parseInt(SKIP_WHITESPACE, ','));
    PARSE(parseFloat());
    PARSE(readBytes(buffer, 4));
    PARSE(readBytesUntil(';', buffer, 4));
    PARSE(readStringUntil(','));
    PARSE(find(target));
    PARSE(findUntil(last, target));
    PARSE(print(1.5));
  }
}
