#pragma once

#include <cstdint>
#include <stdexcept>
#include <string>

#include "sim/base/text.hpp"

namespace segdrv {

/// Something the user must correct. The program prints `what()` and exits with 2.
class InputError : public std::runtime_error {
 public:
  explicit InputError(const std::string& cause) : std::runtime_error(cause) {}
  InputError(const std::string& file, const std::string& cause)
      : std::runtime_error(printable(file) + ": " + cause) {}
  InputError(const std::string& file, std::int64_t line, const std::string& cause)
      : InputError(file + ":" + std::to_string(line), cause) {}
};

}  // namespace segdrv
