// Holds a run against the datasheet. docs/warnings.md lists the checks.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "sim/observers/glass/glass.hpp"
#include "sim/observers/warnings/bus_timing.hpp"
#include "sim/observers/warnings/capture_check.hpp"
#include "sim/observers/warnings/clock_check.hpp"
#include "sim/observers/warnings/contrast_check.hpp"
#include "sim/observers/warnings/family_checks.hpp"
#include "sim/observers/warnings/flicker_check.hpp"
#include "sim/observers/warnings/open_transfer_check.hpp"
#include "sim/observers/warnings/power_check.hpp"
#include "sim/observers/warnings/ram_check.hpp"
#include "sim/observers/warnings/supply_check.hpp"
#include "sim/observers/warnings/why_dark.hpp"
#include "sim/observers/warnings/wire_checks.hpp"

namespace segdrv {

/// Hands each event to the checks that need it. It must observe after the meter and the monitor.
class Checker final : public Observer, private BusListener {
 public:
  /// Both must outlive the checker, which listens to `monitor` from now on.
  Checker(Monitor& monitor, const GlassMeter& meter);
  Checker(const Checker&) = delete;
  Checker& operator=(const Checker&) = delete;

  /// These come before any traffic.
  void set_glass(const Glass& glass) {
    visible_ = glass.wired();
    supply_.set_rated_volts(glass.rated_volts());
  }
  void set_voltages(Voltages volts) {
    volts_ = volts;
    timing_->set_vdd(volts.vdd);
  }
  void set_random_ram() { history_.random_ram = true; }
  /// From now on the pins come from a capture, with a real part's answers to compare.
  void begin_capture(CaptureTraits traits);
  void end_capture(Time time) { wires_.end_capture(time); }

  void on_inputs(Time time, Pins inputs) override;
  void on_outputs(Time time, const OutputPins& outputs) override;
  void on_power(Time time, bool on);
  void on_picture(const Picture& picture) { contrast_.on_picture(picture); }
  /// For a source's own findings.
  void warn(const std::string& code, Time time, const std::string& message) {
    log_.add(code, time, message);
  }
  void warn(const Warning& warning) { log_.add(warning, warning.message); }

  /// All warnings if the run ended at `now`, in order of time. The run may go on afterwards.
  [[nodiscard]] std::vector<Warning> warnings(Time now, std::optional<Outlook> outlook = {}) const;
  /// One line on why the glass is dark; nothing when it is not.
  [[nodiscard]] std::optional<std::string> why_dark(Time now) const;
  /// A mistake in the driver without which the glass would show the wanted picture, and its cure.
  [[nodiscard]] std::optional<std::string> slip_that_hides(const PictureTest& is_wanted,
                                                           Time now) const;

 private:
  void on_power_on_reset(Time time) override;
  void on_byte(const BusByte& byte) override { history_.on_byte(byte); }
  void on_write(const Effect& run, RamWrite write) override;
  void on_effect(const Transfer& transfer, const Effect& effect) override;
  void on_difference(const Difference& difference) override { capture_.on_difference(difference); }
  [[gnu::noinline]] void tell_every_check(Time time, Pins before, Pins inputs);
  void follow_mode(Time time);
  [[nodiscard]] bool is_lit() const;
  [[nodiscard]] advice::Trials trials(Time now) const;

  const Monitor* monitor_;
  const GlassMeter* meter_;
  const PartSpec* part_ = &monitor_->part();
  Pixels visible_ = part_->all_pixels();  ///< The pixels that can be seen at all.
  Voltages volts_{*part_, {}};
  bool in_frame_start_ = false;

  WarningLog log_;
  History history_{*part_, monitor_->decoder().mode()};
  std::unique_ptr<BusTimingCheck> timing_;
  ClockCheck clock_{*part_, log_};
  RamCheck ram_{history_, visible_, log_};
  ContrastCheck contrast_{*part_, *meter_, visible_, log_};
  SupplyCheck supply_{*part_, volts_, log_};
  PowerCheck power_{*part_, log_};
  FlickerCheck flicker_{*part_, log_};
  CaptureCheck capture_{history_, log_};
  OpenTransferCheck open_transfer_;
  WireChecks wires_;
  std::unique_ptr<FamilyChecks> family_;
  advice::Recorder recorder_;
  mutable std::optional<std::string> hint_;    ///< The last slip found, while nothing has changed.
  mutable std::ptrdiff_t searches_left_ = 50;  ///< A search for one is slow.
};

}  // namespace segdrv
