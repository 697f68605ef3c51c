// `spi-mode`: in modes 1 and 2, the data moves as the clock rises, when the part samples it.
#pragma once

#include "sim/observers/warnings/conditions.hpp"
#include "sim/observers/warnings/warning_log.hpp"
#include "sim/part/part.hpp"

namespace segdrv {

class SpiModeCheck {
 public:
  explicit SpiModeCheck(const PartSpec& part)
      : bus_(&part.bus), hold_(part.bus.limit(Limit::DataHold).ns * kNanosecond) {}

  void begin_capture(CaptureTraits traits) { capture_ = traits; }
  void on_inputs(Time time, Pins moved, Pins after);
  void conclude(WarningLog& log) const;

 private:
  /// The data's changes since the select fell.
  struct Window {
    std::int64_t changes = 0;
    std::int64_t at_rises = 0;
    Time first_at_rise = 0;

    /// A few may be bad luck with an analyser's samples, but nearly all are a habit.
    [[nodiscard]] bool is_wrong() const { return at_rises >= 2 && 4 * at_rises >= 3 * changes; }
  };

  void count_at_rise(Time time);

  const BusSpec* bus_;
  Time hold_;
  CaptureTraits capture_;
  Time rose_ = kLongAgo;
  Time sd_changed_ = kLongAgo;
  Window window_;
  std::int64_t wrong_windows_ = 0;
  Time first_wrong_ = 0;
};

}  // namespace segdrv
