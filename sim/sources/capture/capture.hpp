// Logic-analyser files as a source of pin changes. docs/captures.md lists the formats.
#pragma once

#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "segdrv/golden/pins.hpp"
#include "sim/base/input_file.hpp"
#include "sim/base/time.hpp"

namespace segdrv {

/// The input pins have these values from `time` on. Times never decrease.
using OnPins = std::function<void(Time time, const Inputs& pins)>;

/// Judged by content. Anything else is taken for a script.
bool is_capture(const InputFile& file);

struct CaptureOptions {
  std::string map;  ///< As given to `--map`: "scl=D0,sda=D1".
  std::function<void(double fraction)> on_progress;
};

struct CaptureInfo {
  std::string format;
  Time sample_period = 0;
  bool real_timing = true;  ///< False when the edges are made up from decoded bytes.
  /// What the user should know: the channels chosen, lost boundaries, skipped lines.
  std::vector<std::string> notes;
};

class Capture {
 public:
  /// Chooses the channels and checks the whole file, so that a bad one is refused before any of
  /// it runs. Throws `InputError`.
  Capture(const InputFile& file, const Part& part, CaptureOptions options);
  ~Capture();

  /// `replay` may add notes.
  [[nodiscard]] const CaptureInfo& info() const;

  /// Streams the capture from the pins in `before`. Edges keep the file's times, unless they must
  /// be moved to come after `start`. Pins that were not captured keep their values.
  /// Returns the time at which it ends. Throws `InputError`.
  Time replay(Time start, const Inputs& before, const OnPins& on_pins);

 private:
  class Impl;
  std::unique_ptr<Impl> impl_;
};

}  // namespace segdrv
