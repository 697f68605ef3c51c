#pragma once

#include <string>
#include <string_view>

#include "segdrv/golden/part.hpp"
#include "sim/sources/capture/bus_pins.hpp"

namespace segdrv::capture {

struct ChosenChannels {
  ChannelMap wiring;
  std::string note;
};

/// Gives each pin of `part` its channel: by `map`, then by name, then from the signals.
/// Throws `InputError` if that leaves a bus pin in doubt.
ChosenChannels choose_channels(Recording& recording, const std::string& file, const Part& part,
                               std::string_view map);

}  // namespace segdrv::capture
