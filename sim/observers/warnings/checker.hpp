// Holds a run against the datasheet. docs/warnings.md lists the checks.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "sim/bus/pin_stream.hpp"
#include "sim/observers/glass/glass.hpp"
#include "sim/observers/glass/meter.hpp"
#include "sim/observers/trace/transfer.hpp"
#include "sim/observers/warnings/conditions.hpp"
#include "sim/observers/warnings/warning.hpp"

namespace segdrv {

/// Observes after the meter and the tracer, which feed it pictures and transfers.
class Checker final : public Observer {
 public:
  /// `glass` may be null. It and `meter` must outlive the checker.
  Checker(const Part& part, const Glass* glass, const GlassMeter& meter, Supply supply);
  ~Checker() override;

  /// From now on the pins come from a capture, with a real part's answers to compare.
  void begin_capture(CaptureTraits traits);

  void on_inputs(Time time, const Inputs& inputs) override;
  void on_outputs(Time time, const Outputs& outputs) override;
  void on_transfer(const Transfer& transfer);
  void on_picture(const Picture& picture);
  /// For a source's own findings.
  void warn(const std::string& code, Time time, const std::string& message);

  /// All warnings if the run ended at `now`, in order of time. The run may go on afterwards.
  [[nodiscard]] std::vector<Warning> warnings(Time now) const;
  /// One line on why the glass is dark; nothing when it is not.
  [[nodiscard]] std::optional<std::string> why_dark(Time now) const;

 private:
  struct Checks;
  std::unique_ptr<Checks> checks_;
  bool in_frame_start_ = false;
};

}  // namespace segdrv
