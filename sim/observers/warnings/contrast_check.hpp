// `low-contrast`, measured at the pins once a picture has stood for two whole frames.
#pragma once

#include "sim/observers/glass/meter.hpp"
#include "sim/observers/warnings/warning_log.hpp"

namespace segdrv {

class ContrastCheck {
 public:
  /// `visible` has the pixels that can be seen at all.
  ContrastCheck(const PartSpec& part, const GlassMeter& meter, const Pixels& visible,
                WarningLog& log)
      : part_(&part), meter_(&meter), log_(&log), visible_(&visible) {}

  void on_mode(Time time, const Mode& mode);
  void on_picture(const Picture& picture);
  void on_frame_start() {
    if (frame_starts_left_ > 0 && --frame_starts_left_ == 0) judge(meter_->measure(), *log_);
  }
  /// Judges the picture that `status` is about to bring.
  void foresee(const Status& status, WarningLog& log) const;

 private:
  void judge(const Measurement& measurement, WarningLog& log) const;

  const PartSpec* part_;
  const GlassMeter* meter_;
  WarningLog* log_;
  const Pixels* visible_;
  bool half_bias_ = false;
  int frame_starts_left_ = 0;
  Time since_ = 0;
};

}  // namespace segdrv
