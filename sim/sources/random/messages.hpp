#pragma once

#include <optional>

#include "sim/part/message.hpp"

namespace segdrv::verify {

/// What a transfer says: commands and data, reads, and traffic for other devices. Each family
/// writes its own from its datasheets, so that a mistake in the golden model's decoder cannot hide.
class Messages {
 public:
  virtual ~Messages() = default;

  virtual Message next() = 0;
  /// Stops at any bit of any phase.
  virtual Message unfinished() = 0;
  /// One command, which most likely changes a setting, or a byte of display data.
  virtual Message change() = 0;
  /// Any drive, rate and clock, with the display on and showing RAM. Some or all of the RAM is new.
  virtual Message picture() = 0;
  [[nodiscard]] virtual Message display_on() const = 0;
  /// Stops any blink and chooses the internal clock; nothing if the part has neither to set.
  [[nodiscard]] virtual std::optional<Message> steady() const = 0;

  /// The clock that commands will mostly choose.
  void prefer_external_clock(bool external) { prefers_external_ = external; }

 protected:
  bool prefers_external_ = false;
};

}  // namespace segdrv::verify
