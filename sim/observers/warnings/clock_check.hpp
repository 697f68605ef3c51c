// `no-clock`, and `timing` for the external clock.
#pragma once

#include <array>
#include <string>

#include "sim/observers/warnings/conditions.hpp"
#include "sim/observers/warnings/warning_log.hpp"
#include "sim/part/part.hpp"

namespace segdrv {

class ClockCheck {
 public:
  ClockCheck(const PartSpec& part, WarningLog& log) : part_(&part), log_(&log) {}

  void begin_capture(Time sample_period);
  void on_mode(Time time, const Mode& mode);
  void on_oscin(Time time, bool level);

  void conclude(Time now, WarningLog& log) const;
  /// Whether the scan wants an external clock and has none.
  [[nodiscard]] bool is_starved(Time now) const;
  /// Whether it would be, if the external clock were needed.
  [[nodiscard]] bool is_still(Time now) const;
  /// What to do about that.
  [[nodiscard]] std::string remedy() const;
  /// "OSCIN is still"
  [[nodiscard]] std::string lack() const;

 private:
  enum class Fault { None, TooFast, TooSlow, Duty };

  [[nodiscard]] Fault judge(Time period, Time high) const;
  void report(Fault fault, Time time, Time period, Time high);
  void end_stillness(Time time);
  void report_stillness(WarningLog& log) const;
  [[nodiscard]] Time still_since() const;

  const PartSpec* part_;
  WarningLog* log_;
  bool captured_ = false;
  Time slack_ = kNanosecond;  ///< A period is rarely a whole number of any unit.
  bool external_ = false;
  bool needed_ = false;
  Time needed_since_ = 0;
  Time rose_ = kLongAgo;
  Time fell_ = kLongAgo;
  Fault last_fault_ = Fault::None;
  std::array<Warning, 4> faults_{};  ///< By `Fault`; without a code until it occurs.
};

}  // namespace segdrv
