// What the wires show beyond the part's own bytes. These faults outrank advice about the bytes.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "sim/observers/warnings/conditions.hpp"
#include "sim/observers/warnings/cut_check.hpp"
#include "sim/observers/warnings/stuck_check.hpp"
#include "sim/observers/warnings/switch_check.hpp"

namespace segdrv {

class WireChecks final : private BusListener {
 public:
  /// Listens to `monitor` from now on.
  WireChecks(Monitor& monitor, const History& history);

  void begin_capture(const CaptureTraits& traits);
  /// Nobody saw the lines after this.
  void end_capture(Time time) {
    capture_end_ = time;
    cuts_.end_capture(time);
  }
  [[nodiscard]] bool wants_edges() const { return is_shared_ || guesses_cuts_; }
  void on_inputs(Time time, Pins before, Pins after) {
    if (is_shared_) follow_lines(time, before, after);
    if (guesses_cuts_ && cuts_.on_inputs(time, before, after)) stuck_.excuse();
  }
  void on_power(Time time, bool on);
  /// Whether the supply was off already when the capture began, at `time`.
  [[nodiscard]] bool begins_unpowered(Time time) const { return unpowered_start_ == time; }

  void conclude(Time now, WarningLog& log) const;
  /// Takes out each cure that the wires put in doubt, so it comes after all that adds one.
  void overrule_cures(Time now, std::vector<Warning>& warnings) const;
  [[nodiscard]] bool may_have_lost_bytes(Time now) const {
    return refusals_ > 0 || stuck_at_end(now);
  }
  [[nodiscard]] std::optional<std::string> why_dark(Time now) const;

 private:
  void on_byte(const BusByte& byte) override;
  void on_transfer(const Transfer& transfer) override { switches_.on_transfer(transfer); }

  void follow_lines(Time time, Pins before, Pins after) {
    const bool pulled = monitor_->part_pulls() && !history_->captured;
    if (pulled && before.clock() && after.clock() && after.data() && !before.data())
      check_stop(time);
    // Without a supply, low lines are no fault.
    stuck_.on_lines(time, after.clock() || after.reset(),
                    (after.data() && !pulled) || after.reset());
  }
  void check_stop(Time time);
  [[nodiscard]] bool host_may_hold() const { return !history_->captured && !history_->pins.data(); }
  [[nodiscard]] std::optional<std::string> stuck_at_end(Time now) const;
  [[nodiscard]] std::string describe_refusals() const;

  const Monitor* monitor_;
  const History* history_;
  bool is_shared_;  ///< Any device may pull a line low, and the lines are real ones.
  bool guesses_cuts_ = false;
  std::optional<Time> unpowered_start_;
  std::optional<Time> capture_end_;
  StuckCheck stuck_{*monitor_};
  CutCheck cuts_{*monitor_, *history_};
  SwitchCheck switches_{*history_};

  std::int64_t refusals_ = 0;
  Time first_refusal_ = 0;
  bool refused_while_off_ = false;  ///< Since the display was last on.
};

}  // namespace segdrv
