#pragma once

#include "host/free_names.h"
// The rest must follow it.
#include <stdint.h>

#include <string>
#include <type_traits>

class __FlashStringHelper;
#define F(text) reinterpret_cast<const __FlashStringHelper*>(text)

class String {
 public:
  String(const char* text = "") : text_(text != nullptr ? text : "") {}
  String(const __FlashStringHelper* text) : String(reinterpret_cast<const char*>(text)) {}
  explicit String(char c) : text_(c != '\0' ? 1 : 0, c) {}
  explicit String(int value, int base = 10);
  explicit String(long value, int base = 10) : String(0LL + static_cast<int32_t>(value), base) {}
  explicit String(long long value, int base = 10);
  explicit String(unsigned value, int base = 10) : String(0ULL + value, base) {}
  explicit String(unsigned long value, int base = 10)
      : String(static_cast<uint32_t>(value), base) {}
  explicit String(unsigned long long value, int base = 10);
  explicit String(double value, int decimals = 2);

  template <typename T, typename = typename std::enable_if<std::is_arithmetic<T>::value>::type>
  String& operator=(T value) {
    return *this = String(value);
  }
  /// Whether it got its memory, which here it always does.
  explicit operator bool() const { return true; }

  unsigned length() const { return static_cast<unsigned>(text_.size()); }
  const char* c_str() const { return text_.c_str(); }
  const char* begin() const { return text_.data(); }
  const char* end() const { return text_.data() + text_.size(); }
  bool reserve(unsigned size);

  bool concat(const String& tail);
  bool concat(char tail);
  template <typename T>
  bool concat(const T& tail) {
    return concat(String(tail));
  }
  template <typename T>
  String& operator+=(const T& tail) {
    concat(tail);
    return *this;
  }
  template <typename T>
  String operator+(const T& tail) const {
    return String(*this) += tail;
  }
  template <typename T, typename = typename std::enable_if<std::is_scalar<T>::value>::type>
  friend String operator+(T head, const String& tail) {
    return String(head) += tail;
  }

  int compareTo(const String& other) const;
  bool equals(const String& other) const { return text_ == other.text_; }
  bool equalsIgnoreCase(const String& other) const;
  bool startsWith(const String& head, unsigned from = 0) const;
  bool endsWith(const String& tail) const;
  friend bool operator==(const String& a, const String& b) { return a.text_ == b.text_; }
  friend bool operator!=(const String& a, const String& b) { return a.text_ != b.text_; }
  friend bool operator<(const String& a, const String& b) { return a.text_ < b.text_; }
  friend bool operator>(const String& a, const String& b) { return a.text_ > b.text_; }
  friend bool operator<=(const String& a, const String& b) { return a.text_ <= b.text_; }
  friend bool operator>=(const String& a, const String& b) { return a.text_ >= b.text_; }

  /// Beyond the end a read gives 0, and a write is lost.
  char charAt(unsigned index) const { return index < length() ? text_[index] : '\0'; }
  void setCharAt(unsigned index, char c) { (*this)[index] = c; }
  char operator[](unsigned index) const { return charAt(index); }
  char& operator[](unsigned index);
  void toCharArray(char* buffer, unsigned size, unsigned from = 0) const;
  void getBytes(uint8_t* buffer, unsigned size, unsigned from = 0) const;

  int indexOf(const String& part, unsigned from = 0) const;
  int indexOf(char c, unsigned from = 0) const { return indexOf(String(c), from); }
  int lastIndexOf(const String& part, unsigned from = ~0U) const;
  int lastIndexOf(char c) const { return lastIndexOf(String(c)); }
  int lastIndexOf(char c, unsigned from) const {
    return from < length() ? lastIndexOf(String(c), from) : -1;
  }
  String substring(unsigned from, unsigned to = ~0U) const;

  void replace(const String& part, const String& by);
  void replace(char c, char by) { replace(String(c), String(by)); }
  void remove(unsigned from, unsigned count = ~0U);
  void toLowerCase();
  void toUpperCase();
  void trim();

  long toInt() const;
  double toDouble() const;
  float toFloat() const { return static_cast<float>(toDouble()); }

 private:
  std::string text_;
  char beyond_ = 0;
};
