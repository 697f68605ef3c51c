// The commands as a host writes them.
#pragma once

namespace segdrv::verify {

// One-byte commands, without their top bit. ADSET is 0.
inline constexpr int kCommandFollows = 0x80;
inline constexpr int kDisctl = 0x20;
inline constexpr int kModeset = 0x40;
inline constexpr int kIcset = 0x68;
inline constexpr int kBlkctl = 0x70;
inline constexpr int kApctl = 0x7c;

inline constexpr int kDisplayOn = 0x08;  ///< In the MODESET of either command set.
inline constexpr int kIcsetAddressBit5 = 0x04;
inline constexpr int kIcsetReset = 0x02;
inline constexpr int kIcsetExternalClock = 0x01;
inline constexpr int kApctlAllOn = 0x02;

// Two-byte commands.
inline constexpr int kTwoByteModeset = 0x81;
inline constexpr int kTwoByteDisctl = 0x82;
inline constexpr int kTwoByteAdset = 0x83;
inline constexpr int kLedctl = 0x85;
inline constexpr int kApoff = 0x90;
inline constexpr int kApon = 0x91;
inline constexpr int kSwrst = 0x92;
inline constexpr int kNoron = 0x93;
inline constexpr int kRamwr = 0xa0;

}  // namespace segdrv::verify
