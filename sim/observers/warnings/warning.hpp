#pragma once

#include <cstdint>
#include <string>

#include "sim/base/time.hpp"

namespace segdrv {

struct Warning {
  std::string code;
  Time time = 0;  ///< Of the first occurrence.
  std::int64_t count = 1;
  std::string message;  ///< What happened, and what to change.
};

}  // namespace segdrv
