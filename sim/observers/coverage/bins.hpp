// The values of those axes in bins.cpp that are not plain numbers or the golden model's own enums.
#pragma once

namespace segdrv::verify {

enum class Line { Scl, Data, Csb };
enum class CutBy { Start, Stop, Reset };
enum class ScanState { Resting, Driving, Closing, BlinkDark };
enum class Drive { ThirdBias, HalfBias, ThirdDuty, Static };
enum class BlinkRestart { SameCode, OtherCode, SoftwareReset };

enum class Sequence {
  AddressAlone,
  AddressInOthersData,
  ClocksWhileDeselected,
  AddressCarriedOver,
  Overrun,
  DataAfterSoftwareReset,
  DataAt24h,
  DataAt25h
};

enum class Change {
  Display,
  Bias,
  Duty,
  Inversion,
  Rate,
  AllPixels,
  Blink,
  Clock,
  SoftwareReset,
  Ram
};
inline constexpr int kChanges = static_cast<int>(Change::Ram) + 1;

/// Skew is binned cycle by cycle up to here: one more than I2C lets SDA lead SCL's fall.
inline constexpr int kMostSkew = 5;
/// 50 ns can cover this many samples.
inline constexpr int kLongestSpike = 2;
/// Pulse widths are binned by powers of two.
inline constexpr int kWidthBins = 7;

}  // namespace segdrv::verify
