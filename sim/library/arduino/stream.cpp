#include <string>
#include <string_view>

#include "Arduino.h"

// Nothing can arrive while the sketch runs, so a wait always lasts the whole timeout.
int Stream::timedPeek() {
  if (peek() < 0) delay(timeout_ms_);
  return peek();
}

int Stream::timedRead() {
  const int next = read();
  if (next >= 0) return next;
  delay(timeout_ms_);
  return read();
}

size_t Stream::read_until(int last, uint8_t* buffer, size_t size) {
  size_t count = 0;
  for (int next = 0; count < size && (next = timedRead()) >= 0 && next != last;) {
    buffer[count++] = static_cast<uint8_t>(next);
  }
  return count;
}

String Stream::read_until(int last) {
  String text;
  for (uint8_t next = 0; read_until(last, &next, 1) != 0;) text += static_cast<char>(next);
  return text;
}

bool Stream::findUntil(const char* target, size_t size, const char* last, size_t lastSize) {
  for (std::string seen; !seen.ends_with(std::string_view(target, size));) {
    if (last != nullptr && seen.ends_with(std::string_view(last, lastSize))) return false;
    const int next = timedRead();
    if (next < 0) return false;
    seen += static_cast<char>(next);
  }
  return true;
}

Stream::Number Stream::read_number(LookaheadMode lookahead, char ignored, bool with_point) {
  const auto is_in_number = [&](int c) { return isDigit(c) || (with_point && c == '.'); };
  int next = timedPeek();
  for (; next != '-' && !is_in_number(next); next = timedPeek()) {
    const bool is_blank = next == ' ' || next == '\t' || next == '\r' || next == '\n';
    if (next < 0 || lookahead == SKIP_NONE || (lookahead == SKIP_WHITESPACE && !is_blank)) {
      return {0, 1};
    }
    read();
  }

  const bool negative = next == '-' && ignored != '-';
  uint32_t digits = 0;
  float scale = 1;
  bool after_point = false;
  do {
    if (next != ignored && isDigit(next)) {
      digits = digits * 10 + (next - '0');
      if (after_point) scale *= 0.1F;
    } else if (next != ignored && next == '.') {
      after_point = true;
      with_point = false;
    }
    read();
    next = timedPeek();
  } while (is_in_number(next) || (next >= 0 && next == ignored));
  return {static_cast<int32_t>(negative ? 0 - digits : digits), scale};
}
