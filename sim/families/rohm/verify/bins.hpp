// The crosses, and the values of those axes that are not plain numbers or the golden model's enums.
#pragma once

#include "sim/observers/coverage/wire_bins.hpp"
#include "sim/part/part.hpp"

namespace segdrv::rohm {

enum class Cross {
  AddressByte = verify::kWireCrosses,
  Cut,
  CutAtAcknowledge,
  Sequence,
  Opcode,
  Parameter,
  CommandInState,
  CommandOrder,
  AddressSet,
  Write,
  Read,
  ReadAnswer,
  RegisterBit,
  Frame,
  Pixel,
  ChangeInFrame,
  ChangeAtBoundary,
  ClockSwitch,
  Inhb,
  BlinkFrame,
  BlinkEdge,
  BlinkRestart,
  NoBlink
};
inline constexpr int kCrosses = static_cast<int>(Cross::NoBlink) + 1;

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

std::vector<verify::CrossBins> bins_of(const PartSpec& part);

}  // namespace segdrv::rohm
