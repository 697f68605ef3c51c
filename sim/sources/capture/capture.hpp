// Logic-analyser files as a source of pin changes. docs/captures.md lists the formats.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "sim/base/input_file.hpp"
#include "sim/base/time.hpp"
#include "sim/observers/warnings/warning_log.hpp"
#include "sim/part/part.hpp"

namespace segdrv {

/// The input pins have these values from `time` on. Times never decrease. If a channel carries the
/// supply, power-on reset is high while that is off.
using OnPins = std::function<void(Time time, Pins pins)>;

/// Judged by content: false for a script, however bad, and true for anything else.
bool is_capture(const InputFile& file);

/// Throws `InputError`, with what it looks like, for what is neither a script nor a known format.
void refuse_foreign_file(const InputFile& file);

/// A byte's last clock counts even in the sample where the select rises, so that rise is played
/// this much later: just over a cycle, and no interval that an analyser measures.
inline constexpr Time kLateSelect = time_of(1) + 3;

struct CaptureOptions {
  std::string map;  ///< As given to `--map`: "scl=D0,sda=D1".
  std::function<void(double fraction)> on_progress;
  std::string sample_rate;    ///< As given to `--sample-rate`: "1MHz".
  std::optional<double> vdd;  ///< As given to `--vdd`.
};

struct CaptureInfo {
  std::string format;
  Time sample_period = 0;
  bool real_timing = true;  ///< False when the edges are made up from decoded bytes.
  /// If the file leaves the width of its addresses open: what the part's address byte may have
  /// been.
  std::optional<std::uint8_t> other_address;
  /// What the user should know: the channels chosen, lost boundaries, skipped lines.
  std::vector<std::string> notes;

  bool decoded = false;
  bool has_supply = false;
  bool starts_unpowered = false;
  bool answers_are_clear = true;  ///< No acknowledge lies between a low and a high.
  /// The captured part acknowledges some writes and refuses others, so its answers can be trusted.
  bool obey_refusals = false;
  std::vector<Warning> findings;  ///< What the pins of the replay do not show.
  std::string wiring_fault;       ///< Why no transfer can reach the part, if that is among them.
};

class Capture {
 public:
  /// Chooses the channels and checks the whole file, so that a bad one is refused before any of
  /// it runs. Throws `InputError`.
  Capture(const InputFile& file, const PartSpec& part, CaptureOptions options);
  ~Capture();

  /// `replay` may add notes, and moves the findings to its own times.
  [[nodiscard]] const CaptureInfo& info() const;

  /// Streams the capture from the pins in `before`. Edges keep the file's times, unless they must
  /// be moved to come after `start`. Pins that were not captured keep their values.
  /// Returns the time at which it ends. Throws `InputError`.
  Time replay(Time start, Pins before, const OnPins& on_pins);

  /// Reports progress during `replay`, from within a long wait between two edges.
  void reach(Time time);

 private:
  class Impl;
  std::unique_ptr<Impl> impl_;
};

}  // namespace segdrv
