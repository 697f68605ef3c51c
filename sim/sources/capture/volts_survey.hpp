#pragma once

#include <optional>
#include <string>
#include <vector>

#include "sim/sources/capture/level_judge.hpp"
#include "sim/sources/capture/supply_watch.hpp"

namespace segdrv::capture {

/// Judges the channels that hold volts, during one scan of a recording.
class VoltsSurvey {
 public:
  struct Verdict {
    std::vector<Warning> findings;
    std::vector<std::string> notes;
    std::string wiring_fault;  ///< As in `CaptureInfo`.
    bool answers_are_clear = true;
  };

  /// The bit of each tap is its pin's. `vdd` is the user's.
  VoltsSurvey(Recording& recording, std::span<const Tap> taps, const PartSpec& part,
              std::optional<double> vdd);
  ~VoltsSurvey() { recording_->watch_volts({}); }
  VoltsSurvey(const VoltsSurvey&) = delete;
  VoltsSurvey& operator=(const VoltsSurvey&) = delete;

  Verdict finish(Time first_sample);

 private:
  void add(Time time, Levels pins, std::span<const double> volts);

  Recording* recording_;
  std::optional<LevelJudge> levels_;
  SupplyWatch supply_;
  bool has_supply_ = false;
  std::optional<std::size_t> supply_tap_;  ///< If it holds volts.
  double usual_supply_ = 0;
  Verdict verdict_;
};

}  // namespace segdrv::capture
