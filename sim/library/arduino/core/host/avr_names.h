// round() and the sprintf family, which mean something else on an Uno. Macros rename them.
// An Uno has no namespace std, so std::round and std::snprintf keep the host's meaning for tests.
#pragma once

#include <stdarg.h>
#include <stdint.h>

// These declare or undefine the names, so they must come before the macros.
#include <chrono>
#include <cmath>
#include <cstdio>
#include <string>

namespace segdrv {
namespace arduino {
int format_as_avr(char* buffer, size_t size, const char* format, ...);
}  // namespace arduino
}  // namespace segdrv

template <typename T>
constexpr long segdrv_round(T value) {
  return static_cast<long>(static_cast<float>(value) + (value < T{} ? -0.5F : 0.5F));
}

int segdrv_vsnprintf(char* buffer, size_t size, const char* format, va_list arguments);
inline int segdrv_vsprintf(char* buffer, const char* format, va_list arguments) {
  return segdrv_vsnprintf(buffer, SIZE_MAX, format, arguments);
}
template <typename Size, typename... Values>
int segdrv_snprintf(char* buffer, Size size, const char* format, Values... values) {
  return segdrv::arduino::format_as_avr(buffer, size, format, values...);
}
template <typename... Values>
int segdrv_sprintf(char* buffer, const char* format, Values... values) {
  return segdrv_snprintf(buffer, SIZE_MAX, format, values...);
}

// These are the less specialized, so after `using namespace std` a sketch still gets the Uno's.
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wformat-security"
#define SEGDRV_KEEP_IN_STD(name)                                    \
  template <typename... Values>                                     \
  auto segdrv_##name(Values... values)->decltype(name(values...)) { \
    return name(values...);                                         \
  }
namespace std {  // NOLINT(cert-dcl58-cpp)
SEGDRV_KEEP_IN_STD(round)
SEGDRV_KEEP_IN_STD(sprintf)
SEGDRV_KEEP_IN_STD(snprintf)
SEGDRV_KEEP_IN_STD(vsprintf)
SEGDRV_KEEP_IN_STD(vsnprintf)
}  // namespace std
#undef SEGDRV_KEEP_IN_STD
#pragma GCC diagnostic pop

#define round(...) segdrv_round(__VA_ARGS__)
#undef sprintf
#undef snprintf
#define sprintf segdrv_sprintf
#define snprintf segdrv_snprintf
#define vsprintf segdrv_vsprintf
#define vsnprintf segdrv_vsnprintf
