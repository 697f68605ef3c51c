#include <algorithm>
#include <array>
#include <charconv>
#include <string_view>

#include "Arduino.h"
#include "sim/base/text.hpp"

namespace {

int index_or_minus_one(std::size_t index) {
  return index == std::string::npos ? -1 : static_cast<int>(index);
}

}  // namespace

// An int that needs more than an Uno's 16 bits must be an int32_t.
String::String(int value, int base)
    : String(base != 10 && value < 0 && value >= INT16_MIN ? 0LL + static_cast<uint16_t>(value)
                                                           : value,
             base) {}

// Only base 10 has a sign. The others show the 32 bits of an Arduino's long.
String::String(long long value, int base)
    : text_(base == 10  ? std::to_string(value)
            : value < 0 ? String(static_cast<uint32_t>(value), base).text_
                        : String(static_cast<unsigned long long>(value), base).text_) {}

String::String(unsigned long long value, int base) {
  std::array<char, 64> digits{};
  if (base < 2 || base > 36) return;
  text_.assign(digits.data(),
               std::to_chars(digits.data(), digits.data() + digits.size(), value, base).ptr);
}

String::String(double value, int decimals) {
  constexpr int kMostDecimals = 9;
  decimals = std::min(decimals & 0xff, kMostDecimals);
  std::array<char, 64> digits{};
  text_ = dtostrf(value, decimals + 2, decimals, digits.data());
}

bool String::reserve(unsigned size) {
  text_.reserve(size);
  return true;
}

bool String::concat(const String& tail) {
  text_ += tail.text_;
  return true;
}

bool String::concat(char tail) {
  text_ += tail;
  return true;
}

// avr-libc's strcmp gives the difference of the first bytes that differ.
int String::compareTo(const String& other) const {
  const auto at = std::ranges::mismatch(text_, other.text_).in1 - text_.begin();
  return static_cast<uint8_t>(text_[at]) - static_cast<uint8_t>(other.text_[at]);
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
  return from < length() ? index_or_minus_one(text_.find(part.text_, from)) : -1;
}

int String::lastIndexOf(const String& part, unsigned from) const {
  return part.text_.empty() ? -1 : index_or_minus_one(text_.rfind(part.text_, from));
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

void String::trim() {
  constexpr const char* kSpaces = " \t\n\v\f\r";
  text_.erase(text_.find_last_not_of(kSpaces) + 1);
  text_.erase(0, text_.find_first_not_of(kSpaces));
}

long String::toInt() const { return static_cast<int32_t>(strtoll(c_str(), nullptr, 10)); }

// avr-libc reads no hexadecimal.
double String::toDouble() const {
  return strtof(text_.substr(0, text_.find_first_of("xX")).c_str(), nullptr);
}
