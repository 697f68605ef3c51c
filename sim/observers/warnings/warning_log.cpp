#include "sim/observers/warnings/warning_log.hpp"

#include <algorithm>
#include <utility>

namespace segdrv {

void WarningLog::add(std::string_view code, Time time, std::string message) {
  add({std::string(code), time, 1, std::move(message)}, "");
}

void WarningLog::add(Warning warning, std::string_view topic) {
  for (Entry& entry : entries_) {
    if (entry.warning.code == warning.code && entry.topic == topic) {
      entry.warning.count += warning.count;
      return;
    }
  }
  entries_.push_back({std::move(warning), std::string(topic)});
}

std::vector<Warning> WarningLog::in_order_of_time() const {
  std::vector<Warning> warnings;
  for (const Entry& entry : entries_) {
    const auto place = std::ranges::upper_bound(warnings, entry.warning.time, {}, &Warning::time);
    warnings.insert(place, entry.warning);
  }
  return warnings;
}

}  // namespace segdrv
