// What a person is asked about ROHM's parts.
#pragma once

#include "sim/tools/hardware/rulings/ruling.hpp"

namespace segdrv::rohm {

inline constexpr rulings::Question kGlassMeanwhile{"What did the glass do once it was lit?"};
inline constexpr rulings::Question kScan{
    "Scope: what do the COM pins do now? If the glass blinks, look in its dark half."};
inline constexpr rulings::Question kRestLevel{
    "Scope or meter: at which level of the swing does COM0 rest?"};
inline constexpr rulings::Question kWaveform{
    "Scope: which levels does COM0 take in a frame, in sixths of the swing?"};
inline constexpr rulings::Question kRateChange{
    "Scope: what did COM0's frame rate do at the last transfer?"};
inline constexpr rulings::Question kWhenLit{
    "Scope: when did the first SEG pin change to the lit levels? Try again if the last "
    "transfer fell in COM3's slot."};
inline constexpr rulings::Question kStartDelay{
    "Scope: how long after the last transfer did COM0's first slot begin? Try a few "
    "times, and give the longest."};
inline constexpr rulings::Question kClosingFrames{
    "Scope: which frames began after the last transfer?"};
inline constexpr rulings::Question kPolarities{
    "Scope: does COM0's polarity alternate from frame to frame, across the pauses too?"};
inline constexpr rulings::Question kFramesInBlink{
    "Scope: how many frames does a whole blink take, lit and dark together?"};

}  // namespace segdrv::rohm
