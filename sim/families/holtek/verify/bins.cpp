#include "sim/families/holtek/verify/bins.hpp"

#include <fmt/core.h>

#include "segdrv/golden/holtek/chip.hpp"

namespace segdrv::holtek {
namespace {

using verify::Axis;
using verify::numbered;
using verify::when;

Axis only_if(bool applies, Axis axis) {
  for (std::string& label : axis) label = when(applies, label);
  return axis;
}

/// By `Phase`.
Axis phases(const Part& part) {
  return {"",
          "in the ID",
          "in a command",
          "in a write's address",
          when(part.has_reads, "in a read's address"),
          "in a nibble",
          when(part.has_reads, "in a read"),
          "after an unknown ID"};
}

/// By `Phase`, and then by the bits that have come.
Axis places(const Part& part) {
  Axis axis;
  int phase = 0;
  for (const std::string& name : phases(part)) {
    const int width = std::max(field_bits(static_cast<Phase>(phase++)), 1);
    for (int bit = 0; bit < kMostFieldBits; ++bit) {
      axis.push_back(when(!name.empty() && bit < width, fmt::format("{}, at bit {}", name, bit)));
    }
  }
  return axis;
}

Axis command_names(const Part& part) {
  Axis axis(static_cast<int>(Command::Unknown) + 1);
  for (int code = 0; code < 0x100; ++code) {
    const Command command = classify(part, static_cast<std::uint8_t>(code));
    axis[static_cast<int>(command)] = name_of(command);
  }
  return axis;
}

}  // namespace

std::vector<verify::CrossBins> bins_of(const PartSpec& spec) {
  const Part& part = datasheet(spec);
  const Axis accesses{"101", when(part.has_reads, "110")};
  const Axis reads = only_if(part.has_reads, accesses);
  const Axis clocks{"", when(part.has_osci, "XTAL"), "RC", when(part.has_osci, "EXT")};
  const Axis addresses = numbered("{:02X}h", kAddresses);
  const Axis changes{"bias", "commons", "RAM"};
  const Axis rates = only_if(part.has_timer, numbered("2^{} Hz", 8));
  Axis segs = numbered("SEG{}", kAddresses);
  for (int seg = 0; seg < kAddresses; ++seg) segs[seg] = when(spec.has_seg(seg), segs[seg]);
  Axis deaf = only_if(part.has_reads, phases(part));
  deaf[static_cast<int>(Phase::Deselected)] = when(part.has_reads, "with CS high");
  deaf[static_cast<int>(Phase::Write)] = deaf[static_cast<int>(Phase::Read)] = "";

  std::vector<verify::CrossBins> bins = verify::wire_bins(spec.bus, phases(part));
  bins.insert(
      bins.end(),
      {{"ID", {numbered("{:03b}", 8)}},
       {"code", {numbered("{:02X}h", 0x100), numbered("ninth bit {}", 2)}},
       {"command",
        {command_names(part), {"asleep", "awake", "display on"}, {"with no tick", "with a tick"}}},
       {"SYS DIS", {clocks}},
       {"address", {accesses, numbered("{:02X}h", kAddressesSpelled)}},
       {"write", {addresses, {"first in its window", "later"}}},
       {"nibble", {numbered("{:04b}", 16)}},
       {"write after reads", {only_if(part.has_reads, numbered("at read position {}", kComs))}},
       {"read", {reads, numbered("COM{}", kComs), {"dark", "lit"}}},
       {"RD falls", {reads, {"WR low", "WR high", "WR falling"}}},
       {"read from", {reads, addresses}},
       {"RD ignored", {deaf}},
       {"DATA let go", {only_if(part.has_reads, {"by WR's fall", "by WR's rise", "by CS"})}},
       {"bit", {{"with CS's fall", "with CS's rise"}}},
       {"cut", {{"by CS", "by reset"}, places(part)}},
       {"whole frame",
        {{"", "", "2 commons", "3 commons", "4 commons"}, {"1/2 bias", "1/3 bias"}, clocks}},
       {"pixel", {segs, numbered("COM{}", kComs), {"dark", "lit"}}},
       {"change", {changes, numbered("in half-slot {}", 2 * kComs)}},
       {"change at a frame's start", {changes, {"a tick before", "with its tick"}}},
       {"time base", {rates, {"IRQ let go", "IRQ pulled"}}},
       {"watchdog time-out", {rates}},
       {"clear",
        {only_if(part.has_timer, {"CLR TIMER", "CLR WDT"}), {"IRQ floating", "IRQ pulled"}}},
       {"tone", {only_if(part.has_timer, {"4 kHz", "2 kHz"}), clocks}}});
  return bins;
}

}  // namespace segdrv::holtek
