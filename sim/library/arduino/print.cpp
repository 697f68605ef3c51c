#include <cmath>

#include "Arduino.h"

size_t Print::write(const uint8_t* bytes, size_t count) {
  size_t written = 0;
  while (written < count && write(bytes[written]) != 0) ++written;
  return written;
}

// Byte by byte, whatever a subclass does with blocks.
size_t Print::print(const __FlashStringHelper* text) {
  const auto* bytes = reinterpret_cast<const char*>(text);
  return Print::write(reinterpret_cast<const uint8_t*>(bytes), strlen(bytes));
}

size_t Print::print(long long value, int base) {
  if (value >= 0) return print(0ULL + value, base);
  if (base != DEC) return print(static_cast<unsigned long>(value), base);
  const size_t sign = print('-');
  return sign + print(0ULL - value);
}

size_t Print::print(unsigned long long value, int base) {
  if (base == 0) return write(value);
  String digits(value, base < 2 || base > 36 ? DEC : base);
  digits.toUpperCase();
  return print(digits);
}

// Each step rounds to 32 bits as on an Uno, which decides the last digit.
size_t Print::print(double value, int decimals) {
  auto rest = static_cast<float>(value);
  if (std::isnan(rest)) return print("nan");
  if (std::isinf(rest)) return print("inf");
  if (std::abs(rest) >= 0x1p32F) return print("ovf");

  const auto places = static_cast<uint8_t>(decimals);
  float half_of_last_place = 0.5F;
  for (int place = 0; place < places; ++place) half_of_last_place /= 10;
  size_t count = rest < 0 ? print('-') : 0;
  rest = std::abs(rest) + half_of_last_place;
  for (int place = 0; place <= places; ++place) {
    if (place == 1) count += print('.');
    float whole = 0;
    rest = std::modf(rest, &whole) * 10;
    count += print(static_cast<unsigned long>(whole));
  }
  return count;
}
