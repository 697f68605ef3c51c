#pragma once

#include <cstdint>
#include <optional>

#include "sim/bus/master.hpp"
#include "sim/sources/capture/bus_pins.hpp"

namespace segdrv::capture {

/// Has the master play decoded bytes, and passes its edges on as samples. Each piece starts at its
/// given time, or as soon after as the piece before allows.
class EdgeMaker final : private Lines, private FixedTiming {
 public:
  /// From a START to the first data byte.
  static constexpr Time kAddressTime = 24 * kMicrosecond;

  static double clock_khz(Framing framing);

  EdgeMaker(const BusSpec& bus, const OnSample& on_sample);

  /// A START, repeated if a transfer is open; or the select's fall.
  void begin(Time time);
  /// Without `acknowledged` there is no ninth clock.
  void byte(Time time, std::uint8_t value, std::optional<bool> acknowledged);
  /// A STOP or the select's rise, if a transfer is open.
  void end(std::optional<Time> time = {});

  [[nodiscard]] bool is_open() const { return open_; }
  [[nodiscard]] Time now() const { return now_.value_or(0); }

 private:
  void set(Pin pin, bool level) override { pins_.set(pin, level); }
  [[nodiscard]] bool level(Pin pin) const override { return pins_[pin]; }
  void wait(Time duration) override;
  Time length(Interval interval) override;

  const BusSpec& bus_;
  Master master_{bus_, *this, *this};
  ChangeFilter pass_on_;
  Pins pins_;
  std::optional<Time> now_;
  Time due_ = 0;  ///< Of the next START, STOP or edge of the select.
  bool open_ = false;
};

}  // namespace segdrv::capture
