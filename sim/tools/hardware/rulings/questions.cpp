#include "sim/tools/hardware/rulings/ruling.hpp"

namespace segdrv::rulings {

std::string question(Probe probe) {
  switch (probe) {
    case Probe::Acknowledge:
      return "Is the whole of the last transfer acknowledged?";
    case Probe::ReadBack:
      return "What is read?";
    case Probe::Glass:
      return "Watch the glass for 6 s. How is it?";
    case Probe::GlassMeanwhile:
      return "What did the glass do once it was lit?";
    case Probe::Scan:
      return "Scope: what do the COM pins do now? If the glass blinks, look in its dark half.";
    case Probe::RestLevel:
      return "Scope or meter: at which level of the swing does COM0 rest?";
    case Probe::Waveform:
      return "Scope: which levels does COM0 take in a frame, in sixths of the swing?";
    case Probe::RateChange:
      return "Scope: what did COM0's frame rate do at the last transfer?";
    case Probe::WhenLit:
      return "Scope: when did the first SEG pin change to the lit levels? Try again if the last "
             "transfer fell in COM3's slot.";
    case Probe::StartDelay:
      return "Scope: how long after the last transfer did COM0's first slot begin? Try a few "
             "times, and give the longest.";
    case Probe::ClosingFrames:
      return "Scope: which frames began after the last transfer?";
    case Probe::Polarities:
      return "Scope: does COM0's polarity alternate from frame to frame, across the pauses too?";
    case Probe::FramesInBlink:
      return "Scope: how many frames does a whole blink take, lit and dark together?";
  }
  return "";
}

}  // namespace segdrv::rulings
