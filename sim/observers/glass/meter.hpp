// What a glass makes of the COM and SEG pins. It knows nothing of RAM or settings.
#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include "sim/bus/observer.hpp"
#include "sim/observers/glass/frame.hpp"
#include "sim/part/part.hpp"

namespace segdrv {

/// No frame on the typical internal clock is longer.
inline constexpr Time kSlowestFrame = 32 * kMillisecond;

/// A new picture, judged over one whole frame.
struct Picture {
  Time time = 0;  ///< The end of that frame.
  Pixels lit{};
  Time frame_start = 0;
  bool mixed = false;  ///< A RAM write landed in it. The meter cannot know; the session does.
};

/// The picture, rate and RMS of the last whole frame, and the DC and waveforms of the last two;
/// or the standing levels when the scan rests or is frozen. Voltages are fractions of the swing.
struct Measurement {
  Pixels lit{};
  double frame_hz = 0;  ///< 0 without a running scan.
  int half_slots = 0;   ///< Of the last frame; 0 likewise.
  double rms_lit_min = 0;
  double rms_dark_max = 0;
  double dc_max = 0;
  std::vector<std::array<double, kComs>> rms;   ///< By SEG, then COM.
  std::array<std::string, kComs> com_waveform;  ///< A level per half-slot.
  std::vector<std::string> seg_waveform;        ///< Empty without a pin.
};

class GlassMeter final : public OutputObserver {
 public:
  /// `on_picture` is called whenever the picture changes, and may call `measure`. The glass starts
  /// dark. A frozen scan completes no frame, and so makes no picture.
  GlassMeter(const PartSpec& part, std::function<void(const Picture&)> on_picture);

  void on_outputs(Time time, const OutputPins& outputs) override;

  /// No pin has changed up to `time`. Lets the meter notice that the scan has stopped.
  void advance(Time time);

  [[nodiscard]] std::int64_t frames_started() const { return frames_started_; }
  [[nodiscard]] Measurement measure() const;

 private:
  void record_levels(Time until);
  void close_frame(Time end);
  void notice_rest();
  void show(const Picture& picture);
  [[nodiscard]] bool frozen() const;
  [[nodiscard]] const MeasuredFrame& closed_frame(int age) const {
    return frames_[(open_ + 3 - age) % 3];
  }

  const PartSpec* part_;
  std::function<void(const Picture&)> on_picture_;

  Time now_ = 0;
  Electrodes resting_ = resting_levels(*part_);
  Electrodes levels_ = resting_;
  bool blank_ = true;  ///< Every level is at rest.
  bool frame_pin_ = false;
  Time changed_ = 0;     ///< The last change of a level or of the frame pin.
  Time progressed_ = 0;  ///< The last sign that the scan moves. Inhibiting it is none.

  std::array<MeasuredFrame, 3> frames_;  ///< A ring: the open frame and the two before it.
  int open_ = 0;
  bool scanning_ = false;
  int whole_frames_ = 0;  ///< In a row, counted up to two.
  std::int64_t frames_started_ = 0;
  Pixels lit_{};
  bool steady_ = false;  ///< The last two frames showed the same picture.
};

}  // namespace segdrv
