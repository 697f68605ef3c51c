#pragma once

#include <string>
#include <string_view>

#include "segdrv/golden/part.hpp"
#include "sim/sources/capture/bus_pins.hpp"

namespace segdrv::capture {

struct ChosenWiring {
  Wiring wiring;
  std::string note;
};

/// Gives each pin of `part` its channel: by `map`, then by name, then from the signals.
/// Throws `InputError` if that leaves a bus pin in doubt.
ChosenWiring choose_wiring(Recording& recording, const std::string& file, const Part& part,
                           std::string_view map);

}  // namespace segdrv::capture
