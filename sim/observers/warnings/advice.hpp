// Sentences that warnings share with `why_dark`. Those that may be empty begin with a space.
#pragma once

#include <string>

#include "sim/observers/warnings/history.hpp"

namespace segdrv {

/// The advice for a mistake that the model has borne out.
using Slip = std::optional<std::string>;

/// "MODESET 81h 08h"
std::string command_for(const Part& part, golden::Intent intent);
/// "81h 08h"
std::string bytes_for(const Part& part, golden::Intent intent);

/// For a capture that may have missed the part's initialization; else empty.
std::string late_capture_advice(const History& history);

/// If the part has heard nothing, because all the traffic came while its supply was off.
std::optional<std::string> explain_traffic_while_off(const History& history);

/// The addresses seen and the likely mistake, when none of the traffic was for this part.
std::string explain_never_addressed(const History& history, const Slip& slip);

/// Why the display is still off, and how to turn it on.
std::string display_on_advice(const History& history, const Slip& slip);

/// "00h-03h, 08h": the addresses at which `nibbles` is not zero.
std::string list_addresses(const Nibbles& nibbles);

}  // namespace segdrv
