#include "sim/observers/coverage/wire_bins.hpp"

#include <fmt/core.h>

namespace segdrv::verify {

int longest_spike(const BusSpec& bus) {
  switch (bus.framing) {
    case Framing::I2c:
      return 2;  // 50 ns
    case Framing::Select:
      break;
  }
  return 0;
}

std::vector<CrossBins> wire_bins(const BusSpec& bus, const Axis& phases) {
  const std::string clock(bus.pin(Pin::Clock).label);
  const std::string data(bus.pin(Pin::Data).label);
  const std::string select(bus.pin(Pin::Select).label);
  const Axis lines{clock, data, select};
  const Axis levels{"low", "high"};
  const Axis widths{"1 cycle",     "2 cycles",     "3-4 cycles", "5-8 cycles",
                    "9-16 cycles", "17-32 cycles", "longer"};
  const Axis spikes(widths.begin(), widths.begin() + longest_spike(bus));
  Axis skews;
  for (int skew = -kMostSkew; skew <= kMostSkew; ++skew) {
    skews.push_back(fmt::format("{:+} cycles from", skew));
  }
  return {{"pulse", {lines, levels, widths}},
          {"spike", {lines, levels, spikes, phases}},
          {"skew", {{"", data, select}, skews, {clock + "'s fall", clock + "'s rise"}}},
          {select, {{"falls", "rises"}, {clock + " low", clock + " high"}}}};
}

}  // namespace segdrv::verify
