// Clock edges in a row that have the same inputs. Taking them in one call is faster.
#pragma once

#include <cstdint>

#include "segdrv/golden/pins.hpp"

namespace segdrv::golden {

/// The edges that were taken. Only the last of them may have changed an output.
struct Stretch {
  std::int64_t edges = 0;
  const Outputs* changed = nullptr;  ///< The outputs, or null if they are surely as before.
};

}  // namespace segdrv::golden
