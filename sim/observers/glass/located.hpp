#pragma once

#include <cstdint>
#include <string>

#include "sim/base/input_error.hpp"

namespace segdrv {

/// A value and its origin, which after `extends` may be any of several files.
template <typename T>
struct Located {
  T value{};
  std::string file;
  std::int64_t line = 0;

  [[noreturn]] void fail(const std::string& cause) const { throw InputError(file, line, cause); }
};

}  // namespace segdrv
