// Sentences that warnings share with `why_dark`. Those that may be empty begin with a space.
#pragma once

#include <string>
#include "sim/observers/warnings/history.hpp"
#include "sim/part/family.hpp"

namespace segdrv {

/// The command's name and its code: "MODE 81h 08h".
std::string command_for(const PartSpec& part, Intent intent);

/// For a capture that may have missed the part's initialization; else empty.
std::string late_capture_advice(const History& history);

/// If the part has heard nothing, because all the traffic came while its supply was off.
std::optional<std::string> explain_traffic_while_off(const History& history);

/// The addresses seen, when none of the traffic was for this part, and the slip behind that if any.
std::string explain_never_addressed(const History& history, const std::optional<std::string>& slip);

/// "00h-03h, 08h": the addresses at which `cells` is not zero.
std::string list_addresses(const PartSpec& part, const std::function<int(int address)>& cells);

template <typename Tag>
std::string list_addresses(const PartSpec& part, const PerSeg<Tag>& cells) {
  return list_addresses(part, [&](int address) { return cells[address]; });
}

}  // namespace segdrv
