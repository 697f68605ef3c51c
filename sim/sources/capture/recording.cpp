#include "sim/sources/capture/recording.hpp"

#include <fmt/core.h>

namespace segdrv::capture {

std::string too_long_at(double period) {
  return fmt::format(
      "at its stated sample rate of {:.9g} Hz, {}; if that rate is wrong, pass --sample-rate",
      static_cast<double>(kSecond) / period, kTooLong);
}

}  // namespace segdrv::capture
