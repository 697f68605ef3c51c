#pragma once

#include <string>
#include <string_view>

namespace segdrv::dpi {

/// What a module has to say when the simulation ends.
struct Ending {
  bool passed = false;
  std::string text;  ///< Whole lines.

  /// For a module that had nothing to judge. That is no pass, unless the user expects it.
  static Ending unchecked(std::string_view subject, const std::string& cause, bool may_idle) {
    return {may_idle, (may_idle ? "IDLE " : "FAIL ") + std::string(subject) +
                          ": nothing was checked, because " + cause + "\n"};
  }
};

}  // namespace segdrv::dpi
