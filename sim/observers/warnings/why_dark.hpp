// The one cause that keeps a glass dark, sought from the wires inwards.
#pragma once

#include <string>

#include "sim/observers/warnings/advice.hpp"
#include "sim/observers/warnings/clock_check.hpp"
#include "sim/observers/warnings/history.hpp"

namespace segdrv {

struct DarkGlass {
  const History& history;
  const Status& status;
  const ClockCheck& clock;
  const Pixels& visible;  ///< The pixels that can be seen at all.
  Time now;
  const FamilyChecks& family;
};

std::string explain(const DarkGlass& dark);

}  // namespace segdrv
