// What a person may be asked in an experiment, beyond `kGlass`.
#pragma once

#include "sim/tools/hardware/rulings/ruling.hpp"

namespace segdrv::rulings {

inline constexpr Question kGlassMeanwhile{"What did the glass do once it was lit?"};
inline constexpr Question kScan{
    "Scope: what do the COM pins do now? If the glass blinks, look in its dark half."};
inline constexpr Question kRestLevel{"Scope or meter: at which level of the swing does COM0 rest?"};
inline constexpr Question kWaveform{
    "Scope: which levels does COM0 take in a frame, in sixths of the swing?"};
inline constexpr Question kRateChange{"Scope: what did COM0's frame rate do at the last transfer?"};
inline constexpr Question kWhenLit{
    "Scope: when did the first SEG pin change to the lit levels? Try again if the last "
    "transfer fell in COM3's slot."};
inline constexpr Question kStartDelay{
    "Scope: how long after the last transfer did COM0's first slot begin? Try a few "
    "times, and give the longest."};
inline constexpr Question kClosingFrames{"Scope: which frames began after the last transfer?"};
inline constexpr Question kPolarities{
    "Scope: does COM0's polarity alternate from frame to frame, across the pauses too?"};
inline constexpr Question kFramesInBlink{
    "Scope: how many frames does a whole blink take, lit and dark together?"};
inline constexpr Question kFrameRate{"Scope: how many frames does COM0 have in a second?"};
inline constexpr Question kSegLevels{
    "Scope: which levels does the first SEG pin take, in sixths of the swing?"};
inline constexpr Question kLastComLevels{
    "Scope: which levels does COM3 take, in sixths of the swing?"};
inline constexpr Question kRelease{
    "Scope: after the last bit that was read, when did the data line rise?"};
inline constexpr Question kIrq{
    "Scope: with a pull-up, what is IRQ 0.25 s after the last transfer, and after 0.75 s?"};
inline constexpr Question kBuzzer{"Scope or buzzer: what does BZ give?"};

}  // namespace segdrv::rulings
