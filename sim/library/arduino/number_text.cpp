// avr-libc's ways of turning numbers into text, with an Uno's 16-bit int and 32-bit double.
#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <string>
#include <string_view>

#include "Arduino.h"

namespace {

char* copy_out(const std::string& text, char* buffer) {
  buffer[text.copy(buffer, text.size())] = '\0';
  return buffer;
}

std::string in_base(long long value, int base) {
  if (base < 2 || base > 36) return "";
  std::array<char, 65> digits{};
  return {digits.data(), std::to_chars(digits.begin(), digits.end(), value, base).ptr};
}

std::string padded(std::string text, int width, bool left_aligned) {
  const std::size_t missing = std::max<std::ptrdiff_t>(width - std::ssize(text), 0);
  return text.insert(left_aligned ? text.size() : 0, missing, ' ');
}

// avr-libc works out at most eight digits, rounds a half upwards, and fills up with zeros.
std::string fixed_point(float magnitude, std::size_t decimals) {
  constexpr std::size_t kSignificant = 8;
  constexpr int kExactDecimals = 256;
  std::array<char, 300> exact{};
  std::snprintf(exact.data(), exact.size(), "0%.*f", kExactDecimals, magnitude);
  std::string digits = exact.data();
  const std::size_t point = digits.find_first_not_of("0123456789");
  digits.erase(point, 1);

  const std::size_t first = std::min(digits.find_first_not_of('0'), digits.size());
  const std::size_t kept = std::min(point + decimals, first + kSignificant);
  const bool rounds_up = digits[kept] >= '5';
  digits.resize(kept);
  if (rounds_up) {
    const std::size_t raised = digits.find_last_not_of('9');
    ++digits[raised];
    digits.resize(raised + 1);
  }
  digits.resize(point + decimals, '0');
  if (decimals != 0) digits.insert(point, ".");
  return digits.substr(digits[0] == '0' ? 1 : 0);
}

/// What stands between a % and its letter.
struct Conversion {
  std::string flags;
  int width = 0;
  int precision = -1;
  bool is_long = false;

  [[nodiscard]] bool has(char flag) const { return flags.find(flag) != std::string::npos; }
};

int take_number(const char*& format) {
  int number = 0;
  for (; isDigit(*format); ++format) number = (number * 10 + (*format - '0')) & 0xff;
  return number;
}

Conversion take_conversion(const char*& format) {
  Conversion conversion;
  conversion.flags.assign(format, strspn(format, "-+ #0"));
  format += conversion.flags.size();
  conversion.width = take_number(format);
  if (*format == '.') conversion.precision = take_number(++format);
  conversion.is_long = *format == 'l';
  format += conversion.is_long ? 1 : strspn(format, "h");
  return conversion;
}

std::string integer_text(const Conversion& conversion, char letter, unsigned long bits) {
  const bool is_signed = letter == 'd' || letter == 'i';
  const long long value =
      is_signed ? (conversion.is_long ? static_cast<int32_t>(bits) : static_cast<int16_t>(bits))
                : 0LL + (conversion.is_long ? static_cast<uint32_t>(bits) : bits & 0xffff);
  const std::string format = "%" + conversion.flags + "*.*ll" + letter;
  std::array<char, 300> text{};
  // Unlike C's, a precision of 0 still prints a zero.
  std::snprintf(text.data(), text.size(), format.c_str(), conversion.width,
                conversion.precision == 0 ? 1 : conversion.precision, value);
  return text.data();
}

// Ends at a conversion that avr-libc lacks, such as %*d or %lld.
std::string formatted(const char* format, va_list arguments) {
  std::string text;
  for (; *format != '\0'; ++format) {
    if (*format != '%' || *++format == '%') {
      text += *format;
      continue;
    }
    const Conversion conversion = take_conversion(format);
    const auto is_one_of = [&](std::string_view letters) {
      return letters.find(*format) != std::string_view::npos;
    };
    std::string field;
    if (is_one_of("diuoxX")) {
      field = integer_text(
          conversion, *format,
          conversion.is_long ? va_arg(arguments, unsigned long) : va_arg(arguments, unsigned));
    } else if (is_one_of("p")) {
      field = "0x" + in_base(reinterpret_cast<uintptr_t>(va_arg(arguments, void*)) & 0xffff, 16);
    } else if (is_one_of("eEfFgG")) {
      va_arg(arguments, double);
      field = "?";
    } else if (is_one_of("c")) {
      field = static_cast<char>(va_arg(arguments, int));
    } else if (is_one_of("sS")) {
      const char* string = va_arg(arguments, const char*);
      if (string != nullptr) {
        field.assign(string, conversion.precision < 0 ? strlen(string)
                                                      : strnlen(string, conversion.precision));
      }
    } else {
      break;
    }
    text += padded(field, conversion.width, conversion.has('-'));
  }
  return text;
}

}  // namespace

// Only base 10 has a sign.
char* itoa(int value, char* buffer, int base) {
  return base == 10 ? ltoa(static_cast<int16_t>(value), buffer, base) : utoa(value, buffer, base);
}
char* ltoa(long value, char* buffer, int base) {
  if (base != 10) return ultoa(value, buffer, base);
  return copy_out(in_base(static_cast<int32_t>(value), base), buffer);
}
char* utoa(unsigned value, char* buffer, int base) { return ultoa(value & 0xffff, buffer, base); }
char* ultoa(unsigned long value, char* buffer, int base) {
  return copy_out(in_base(static_cast<uint32_t>(value), base), buffer);
}

char* dtostrf(double value, int width, unsigned decimals, char* buffer) {
  const auto single = static_cast<float>(value);
  std::string text = std::isnan(single)   ? "NAN"
                     : std::isinf(single) ? "INF"
                                          : fixed_point(std::abs(single), decimals & 0xff);
  if (std::signbit(single) && !std::isnan(single)) text.insert(0, "-");
  const auto columns = static_cast<int8_t>(width);
  return copy_out(padded(text, std::abs(columns), columns < 0), buffer);
}

int segdrv_vsnprintf(char* buffer, size_t size, const char* format, va_list arguments) {
  const std::string text = formatted(format, arguments);
  if (size != 0) copy_out(text.substr(0, size - 1), buffer);
  return static_cast<int>(text.size());
}

int segdrv::arduino::format_as_avr(char* buffer, size_t size, const char* format, ...) {
  va_list arguments;
  va_start(arguments, format);
  const int length = segdrv_vsnprintf(buffer, size, format, arguments);
  va_end(arguments);
  return length;
}
