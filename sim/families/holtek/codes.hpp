// The first eight bits of each command, with its don't-care bits and fields at 0. They are read
// afresh from the datasheet, so that a mistake in the golden model's table cannot shape the
// traffic.
#pragma once

namespace segdrv::holtek::code {

inline constexpr int kSysDis = 0x00;
inline constexpr int kSysEn = 0x01;
inline constexpr int kLcdOff = 0x02;
inline constexpr int kLcdOn = 0x03;
inline constexpr int kTimerDis = 0x04;
inline constexpr int kWdtDis = 0x05;
inline constexpr int kTimerEn = 0x06;
inline constexpr int kWdtEn = 0x07;
inline constexpr int kToneOff = 0x08;
inline constexpr int kToneOn = 0x09;
inline constexpr int kClrTimer = 0x0c;
inline constexpr int kClrWdt = 0x0e;
inline constexpr int kXtal = 0x14;
inline constexpr int kRc = 0x18;
inline constexpr int kExt = 0x1c;
inline constexpr int kBias = 0x20;
inline constexpr int kTone = 0x40;
inline constexpr int kIrqDis = 0x80;
inline constexpr int kIrqEn = 0x88;
inline constexpr int kRate = 0xa0;

/// The usual BIAS.
inline constexpr int kThirdBiasFourCommons = kBias | 0b1001;

}  // namespace segdrv::holtek::code
