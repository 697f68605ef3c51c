#pragma once

#include "Print.h"

/// What parseInt and parseFloat may skip before the number.
enum LookaheadMode { SKIP_ALL, SKIP_NONE, SKIP_WHITESPACE };
#define NO_IGNORE_CHAR '\x01'

class Stream : public Print {
 public:
  virtual int available() = 0;
  virtual int read() = 0;
  virtual int peek() = 0;

  /// How long each of the functions below waits for a byte.
  void setTimeout(unsigned long ms) { timeout_ms_ = ms; }
  unsigned long getTimeout() const { return timeout_ms_; }

  size_t readBytes(uint8_t* buffer, size_t size) { return read_until(-1, buffer, size); }
  size_t readBytes(char* buffer, size_t size) {
    return readBytes(reinterpret_cast<uint8_t*>(buffer), size);
  }
  // An Uno's char is signed, so a terminator above 7Fh matches nothing.
  size_t readBytesUntil(char last, uint8_t* buffer, size_t size) {
    return read_until(static_cast<int8_t>(last), buffer, size);
  }
  size_t readBytesUntil(char last, char* buffer, size_t size) {
    return readBytesUntil(last, reinterpret_cast<uint8_t*>(buffer), size);
  }
  String readString() { return read_until(-1); }
  String readStringUntil(char last) { return read_until(static_cast<int8_t>(last)); }

  bool find(char target) { return find(&target, 1); }
  bool find(const char* target) { return find(target, strlen(target)); }
  bool find(const char* target, size_t size) { return findUntil(target, size, nullptr, 0); }
  bool findUntil(const char* target, const char* last) {
    return findUntil(target, strlen(target), last, strlen(last));
  }
  bool findUntil(const char* target, size_t size, const char* last, size_t lastSize);

  long parseInt(LookaheadMode lookahead = SKIP_ALL, char ignored = NO_IGNORE_CHAR) {
    return read_number(lookahead, ignored, false).digits;
  }
  float parseFloat(LookaheadMode lookahead = SKIP_ALL, char ignored = NO_IGNORE_CHAR) {
    const Number number = read_number(lookahead, ignored, true);
    return static_cast<float>(number.digits) * number.scale;
  }

 protected:
  /// Both give -1 after the timeout.
  int timedRead();
  int timedPeek();

 private:
  struct Number {
    int32_t digits;
    float scale;
  };

  size_t read_until(int last, uint8_t* buffer, size_t size);
  String read_until(int last);
  Number read_number(LookaheadMode lookahead, char ignored, bool with_point);

  unsigned long timeout_ms_ = 1000;
};
