#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "sim/part/part.hpp"
#include "sim/sources/capture/bus_pins.hpp"

namespace segdrv::capture {

struct ChosenChannels {
  ChannelMap wiring;
  std::vector<std::string> notes;
  bool rests_on_names = false;   ///< The signals have yet to bear it out.
  bool supply_is_guess = false;  ///< Its name may mean something else.
};

/// What `--map` calls the pins of any part, or of any in one family.
std::vector<std::string> map_keys(const Family* family = nullptr);

/// Gives each pin of `part` its channel: by `map`, then by name, then from the signals.
/// Throws `InputError` if that leaves a bus pin in doubt.
ChosenChannels choose_channels(Recording& recording, const std::string& file, const PartSpec& part,
                               std::string_view map);

/// For names that the signals did not bear out. They stand unless other channels are clearly the
/// part's, so that a dead or broken bus is still replayed.
ChosenChannels question_names(Recording& recording, const std::string& file, const PartSpec& part,
                              std::string_view map);

}  // namespace segdrv::capture
