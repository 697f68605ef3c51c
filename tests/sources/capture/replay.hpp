#pragma once

#include <string>
#include <utility>
#include <vector>

#include "sim/part/catalogue.hpp"
#include "sim/sources/capture/capture.hpp"

namespace segdrv::test {

inline constexpr const char* kI2cPart = "bu9797fuv";
inline constexpr const char* kThreeWirePart = "bu9795aguw";
inline constexpr Time kReady = 100 * kMicrosecond;  ///< Their wait after power-on.

struct Replay {
  CaptureInfo info;
  std::string notes;
  /// As the part's bus interface sees them: "7c ec, 7d 22 0c-; 7c c8". A comma is a repeated
  /// START, a minus a NAK, and a question mark a byte without its ninth clock.
  std::string transfers;
  std::vector<Time> starts;
  std::vector<std::pair<Time, Pins>> drives;
  Time end = 0;
};

/// The file is called "f". Throws `InputError`.
Replay replay(const std::string& bytes, const std::string& part = kI2cPart,
              const std::string& map = "", Time start = kReady, Pins before = {});

/// With `--sample-rate`.
Replay replay_at(const std::string& rate, const std::string& bytes);

/// `text` with each `from` changed to `to`.
std::string replaced(std::string text, const std::string& from, const std::string& to);

}  // namespace segdrv::test
