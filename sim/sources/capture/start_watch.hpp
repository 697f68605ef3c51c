#pragma once

#include <optional>

#include "sim/bus/monitor.hpp"

namespace segdrv::capture {

/// Tells whether some pins start a part: the first transfer resets it, and its display comes on.
/// Another device's bytes seldom do both. A part that has no reset must get no undefined command
/// before its display comes on.
class StartWatch final : private BusListener {
 public:
  explicit StartWatch(const PartSpec& part) : monitor_(part), was_reset_(!part.has_software_reset) {
    monitor_.add_listener(*this);
  }

  /// `time` is the file's, which may be negative.
  void add(Time time, Pins pins) {
    if (!origin_) origin_ = time - kMicrosecond;
    if (!started_ && (was_reset_ || in_first_transfer_)) monitor_.on_inputs(time - *origin_, pins);
  }
  [[nodiscard]] bool started() const { return started_; }

 private:
  void on_effect(const Transfer& /*transfer*/, const Effect& effect) override {
    was_reset_ = was_reset_ || (in_first_transfer_ && effect.is(Effect::Role::Reset));
    if (effect.is(Effect::Role::Undefined) && !monitor_.part().has_software_reset)
      was_reset_ = false;
    started_ = started_ || (was_reset_ && effect.mode.display_on);
  }
  void on_transfer(const Transfer& /*transfer*/) override {
    in_first_transfer_ = in_first_transfer_ && !has_bytes_;
  }
  void on_byte(const BusByte& /*byte*/) override { has_bytes_ = true; }

  Monitor monitor_;
  std::optional<Time> origin_;
  bool has_bytes_ = false;
  bool in_first_transfer_ = true;
  bool was_reset_;
  bool started_ = false;
};

}  // namespace segdrv::capture
