// The pads' RC filters with a glass across them, every pixel the same capacitance.
#pragma once

#include <array>
#include <cstdint>

#include "sim/part/pins.hpp"

namespace segdrv::test {

// The circuit of docs/bench.md.
inline constexpr double kBankVolts = 3.3;
inline constexpr double kFilterOhms = 2.2e3;
inline constexpr double kFilterFarads = 4.7e-9;
inline constexpr double kTypicalPixelFarads = 100e-12;

// What a 3.0 V glass wants at 1/4 duty and 1/3 bias, and the most DC that it may get.
inline constexpr double kLitVolts = 1.732;
inline constexpr double kDarkVolts = 1.0;
inline constexpr double kMostDcVolts = 0.02;

struct PixelVolts {
  double rms = 0;
  double dc = 0;
};

/// By line, then COM.
using GlassVolts = std::array<std::array<PixelVolts, kComs>, kChipSegs>;

class RcGlass {
 public:
  RcGlass(int lines, double pixel_farads);

  /// One clock with these `BoardOutputs::electrodes`.
  void step(std::uint64_t electrodes);

  void begin_measuring();
  [[nodiscard]] GlassVolts measured() const;

 private:
  void sample();

  int lines_;
  double com_gain_, seg_gain_, between_gain_;
  std::array<double, kComs + kChipSegs> filtered_{};
  double between_ = 0;

  GlassVolts sums_{};
  std::int64_t steps_ = 0;
};

}  // namespace segdrv::test
