// String, and the other ways in which Arduino code turns numbers into text.
#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <string_view>

#include "Arduino.h"
#include "sim/base/text.hpp"

namespace {

int index_or_minus_one(std::size_t index) {
  return index == std::string::npos ? -1 : static_cast<int>(index);
}

char* copy_out(const String& text, char* buffer) {
  text.toCharArray(buffer, text.length() + 1);
  return buffer;
}

}  // namespace

// Only base 10 has a sign. The others show the 32 bits of an Arduino's long.
String::String(long long value, int base)
    : text_(base == 10  ? std::to_string(value)
            : value < 0 ? String(static_cast<uint32_t>(value), base).text_
                        : String(static_cast<unsigned long long>(value), base).text_) {}

String::String(unsigned long long value, int base) {
  std::array<char, 64> digits{};
  if (base < 2 || base > 36) base = 10;
  text_.assign(digits.data(),
               std::to_chars(digits.data(), digits.data() + digits.size(), value, base).ptr);
}

String::String(double value, int decimals) {
  decimals = std::clamp(decimals, 0, 20);
  // Arduino rounds a half away from zero, where printf would round it to even.
  const double scale = std::pow(10.0, decimals);
  const double rounded = std::round(value * scale) / scale;
  text_.resize(snprintf(nullptr, 0, "%.*f", decimals, rounded));
  snprintf(text_.data(), text_.size() + 1, "%.*f", decimals, rounded);
}

bool String::reserve(unsigned size) {
  text_.reserve(size);
  return true;
}

bool String::concat(const String& tail) {
  text_ += tail.text_;
  return true;
}

bool String::equalsIgnoreCase(const String& other) const {
  return segdrv::to_lower(text_) == segdrv::to_lower(other.text_);
}

bool String::startsWith(const String& head, unsigned from) const {
  return from <= length() && std::string_view(text_).substr(from).starts_with(head.text_);
}

bool String::endsWith(const String& tail) const { return text_.ends_with(tail.text_); }

char& String::operator[](unsigned index) {
  beyond_ = 0;
  return index < length() ? text_[index] : beyond_;
}

void String::toCharArray(char* buffer, unsigned size, unsigned from) const {
  if (buffer == nullptr || size == 0) return;
  buffer[text_.copy(buffer, size - 1, std::min(from, length()))] = '\0';
}

void String::getBytes(uint8_t* buffer, unsigned size, unsigned from) const {
  toCharArray(reinterpret_cast<char*>(buffer), size, from);
}

int String::indexOf(const String& part, unsigned from) const {
  return index_or_minus_one(text_.find(part.text_, from));
}

int String::lastIndexOf(const String& part, unsigned from) const {
  return index_or_minus_one(text_.rfind(part.text_, from));
}

String String::substring(unsigned from, unsigned to) const {
  if (from > to) std::swap(from, to);
  String part;
  if (from < length()) part.text_ = text_.substr(from, to - from);
  return part;
}

void String::replace(const String& part, const String& by) {
  if (part.text_.empty()) return;
  std::string result;
  std::size_t done = 0;
  for (std::size_t at = text_.find(part.text_); at != std::string::npos;
       at = text_.find(part.text_, done)) {
    result.append(text_, done, at - done).append(by.text_);
    done = at + part.length();
  }
  text_ = result.append(text_, done);
}

void String::remove(unsigned from, unsigned count) {
  if (from < length()) text_.erase(from, count);
}

void String::toLowerCase() { text_ = segdrv::to_lower(text_); }

void String::toUpperCase() {
  for (char& c : text_) c = static_cast<char>(toupper(static_cast<unsigned char>(c)));
}

void String::trim() { text_ = std::string(segdrv::trim(text_)); }

long String::toInt() const { return strtol(c_str(), nullptr, 10); }
double String::toDouble() const { return strtod(c_str(), nullptr); }

char* itoa(int value, char* buffer, int base) { return ltoa(value, buffer, base); }
char* ltoa(long value, char* buffer, int base) { return copy_out(String(value, base), buffer); }
char* utoa(unsigned value, char* buffer, int base) { return ultoa(value, buffer, base); }
char* ultoa(unsigned long value, char* buffer, int base) {
  return copy_out(String(value, base), buffer);
}

char* dtostrf(double value, int width, unsigned decimals, char* buffer) {
  String text(value, static_cast<int>(decimals));
  while (static_cast<int>(text.length()) < std::abs(width)) {
    text = width < 0 ? text + ' ' : ' ' + text;
  }
  return copy_out(text, buffer);
}
