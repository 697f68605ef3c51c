// The commands as a host writes them. They owe nothing to the golden model's decoder.
#pragma once

namespace segdrv::rohm {

// One-byte commands, without their top bit. ADSET is 0.
constexpr int kCommandFollows = 0x80;
constexpr int kDisctl = 0x20;
constexpr int kModeset = 0x40;
constexpr int kIcset = 0x68;
constexpr int kBlkctl = 0x70;
constexpr int kApctl = 0x7c;

constexpr int kDisplayOn = 0x08;  ///< In the MODESET of either command set.
constexpr int kIcsetAddressBit5 = 0x04;
constexpr int kIcsetReset = 0x02;
constexpr int kIcsetExternalClock = 0x01;
constexpr int kApctlAllOn = 0x02;

// Two-byte commands.
constexpr int kTwoByteModeset = 0x81;
constexpr int kTwoByteDisctl = 0x82;
constexpr int kTwoByteAdset = 0x83;
constexpr int kLedctl = 0x85;
constexpr int kApoff = 0x90;
constexpr int kApon = 0x91;
constexpr int kSwrst = 0x92;
constexpr int kNoron = 0x93;
constexpr int kRamwr = 0xa0;

}  // namespace segdrv::rohm
