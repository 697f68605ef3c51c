// The one cause that keeps a glass dark, or from showing a picture, sought from the wires inwards.
#pragma once

#include <string>

#include "sim/observers/advice/trials.hpp"
#include "sim/observers/warnings/clock_check.hpp"
#include "sim/observers/warnings/history.hpp"

namespace segdrv {

using PictureTest = std::function<bool(const Pixels& lit)>;

struct DarkGlass {
  const History& history;
  const ClockCheck& clock;
  const advice::Trials& trials;
  /// From an `expect` that has just failed. It was held to a whole picture, so it comes first.
  std::optional<std::string> hint;
};

std::string explain(const DarkGlass& dark);

/// A fact, and a cure that gives the wanted picture; or nothing. `is_lit` is of the glass now.
std::optional<std::string> explain_picture(const DarkGlass& dark, const PictureTest& is_wanted,
                                           bool is_lit);

/// `never-addressed` and `never-on`. There must be one of them.
bool something_never_happened(const History& history);
void warn_of_what_never_happened(const DarkGlass& dark, WarningLog& log);

}  // namespace segdrv
