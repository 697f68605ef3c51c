#include "sim/observers/warnings/contrast_check.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "sim/observers/glass/foresight.hpp"
#include "sim/observers/glass/frame.hpp"
#include "sim/observers/warnings/advice.hpp"

namespace segdrv {
namespace {

constexpr double kLeastContrast = 0.02;

struct PixelRms {
  double rms = 0;
  int seg = 0;
  int com = 0;
};

}  // namespace

// Only at 1/2 bias does a pixel's RMS depend on its neighbours. The other drives keep lit and dark
// far apart for every picture, so they are spared the measurement.
void ContrastCheck::on_mode(Time time, const Mode& mode) {
  if (half_bias_ == (mode.bias == Bias::Half)) return;
  half_bias_ = !half_bias_;
  // The first start brings the bias to the scan.
  frame_starts_left_ = half_bias_ ? 3 : 0;
  since_ = time;
}

void ContrastCheck::on_picture(const Picture& picture) {
  if (!half_bias_) return;
  // A picture comes just before the start that ends its first frame.
  frame_starts_left_ = std::max(frame_starts_left_, 2);
  since_ = picture.time;
}

void ContrastCheck::foresee(const Status& status, WarningLog& log) const {
  if (!half_bias_) return;
  const Measurement coming = segdrv::foresee(*part_, status);
  if (frame_starts_left_ > 0 || coming.lit != meter_->measure().lit) judge(coming, log);
}

void ContrastCheck::judge(const Measurement& measurement, WarningLog& log) const {
  PixelRms faintest_lit{.rms = 2};
  PixelRms strongest_dark{.rms = -1};
  for (int seg = part_->first_seg; seg < part_->end_seg(); ++seg) {
    for (int com = 0; com < kComs; ++com) {
      const int bit = com_bit(com);
      if (((*visible_)[seg] & bit) == 0) continue;
      const PixelRms pixel{measurement.rms[seg][com], seg, com};
      if ((measurement.lit[seg] & bit) != 0) {
        if (pixel.rms < faintest_lit.rms) faintest_lit = pixel;
      } else if (pixel.rms > strongest_dark.rms) {
        strongest_dark = pixel;
      }
    }
  }
  if (strongest_dark.rms < faintest_lit.rms * (1 - kLeastContrast)) return;
  log.add("low-contrast", since_,
          fmt::format("The dark pixel at SEG{} COM{} sees {:.3f} of the swing RMS, and the lit "
                      "one at SEG{} COM{} sees {:.3f}, so they look alike. Use 1/3 bias "
                      "({}).",
                      strongest_dark.seg, strongest_dark.com, strongest_dark.rms, faintest_lit.seg,
                      faintest_lit.com, faintest_lit.rms, command_for(*part_, Intent::ThirdBias)));
}

}  // namespace segdrv
