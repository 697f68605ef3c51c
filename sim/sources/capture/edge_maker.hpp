#pragma once

#include <cstdint>
#include <optional>

#include "segdrv/golden/part.hpp"
#include "sim/sources/capture/bus_pins.hpp"

namespace segdrv::capture {

/// Makes up the edges of decoded bytes, within the rated speed of every part. Each piece starts at
/// its given time, or as soon after as the piece before it allows.
class EdgeMaker {
 public:
  /// From a START to the first data byte.
  static constexpr Time kAddressTime = 24 * kMicrosecond;

  EdgeMaker(Bus bus, const OnSample& on_sample) : bus_(bus), pass_on_(on_sample) {}

  /// A START, repeated if a transfer is open; or CSB's fall.
  void begin(Time time);
  /// On I2C, without `acknowledged` there is no ninth clock.
  void byte(Time time, std::uint8_t value, std::optional<bool> acknowledged);
  /// A STOP or CSB's rise, if a transfer is open.
  void end(std::optional<Time> time = {});

  [[nodiscard]] bool is_open() const { return open_; }
  [[nodiscard]] Time now() const { return now_.value_or(0); }

 private:
  void wait_until(Time time);
  void clock(bool data);
  void set(Pin pin, bool level, Time hold);

  Bus bus_;
  ChangeFilter pass_on_;
  Levels levels_ = bit(kScl) | bit(kSda) | bit(kCsb);
  std::optional<Time> now_;
  bool open_ = false;
};

}  // namespace segdrv::capture
