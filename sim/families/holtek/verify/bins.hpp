// The functional coverage model. bins.cpp names each cross's axes, and collector.cpp samples them.
#pragma once

#include "sim/families/holtek/holtek.hpp"
#include "sim/observers/coverage/collector.hpp"
#include "sim/observers/coverage/wire_bins.hpp"

namespace segdrv {
class Engine;
}

namespace segdrv::holtek {

enum class Cross {
  Id = verify::kWireCrosses,
  Code,
  CommandInState,
  SysDisOnClock,
  Address,
  Write,
  Nibble,
  WriteAfterRead,
  Read,
  ReadWithWr,
  ReadFrom,
  ReadIgnored,
  Release,
  BitWithSelect,
  Cut,
  Frame,
  Pixel,
  ChangeInFrame,
  ChangeAtFrameStart,
  TimeBase,
  TimeOut,
  Clear,
  Tone,
};

/// What a field did to the picture.
enum class Change { Bias, Commons, Ram };

/// The longest field, which is a command.
inline constexpr int kMostFieldBits = 9;

std::vector<verify::CrossBins> bins_of(const PartSpec& spec);

/// `engine` must not run once the collector is gone.
std::unique_ptr<verify::Collector> make_collector(Engine& engine, verify::Coverage& coverage);

}  // namespace segdrv::holtek
