// The functional coverage model: what the datasheets describe, and the crosses that matter.
#include "sim/families/rohm/verify/bins.hpp"

#include <fmt/core.h>

#include <stdexcept>

#include "segdrv/golden/command.hpp"
#include "sim/families/rohm/rohm.hpp"

namespace segdrv::rohm {
namespace {

using verify::Axis;
using verify::CrossBins;
using verify::numbered;
using verify::when;

Axis commands(const Part& part, const std::string& prefix) {
  Axis axis(static_cast<int>(golden::Command::Swrst) + 1);
  for (int byte = 0; byte < 0x100; ++byte) {
    const golden::Command command = golden::classify(part, static_cast<std::uint8_t>(byte));
    axis[static_cast<int>(command)] = prefix + std::string(to_string(command));
  }
  return axis;
}

Axis earlier_commands(const Part& part) {
  Axis axis = commands(part, "after ");
  axis[static_cast<int>(golden::Command::Ramwr)] = "";  // Only data follows it.
  return axis;
}

/// By `golden::Phase`.
Axis phases(const Part& part) {
  return {"",
          when(part.bus == Bus::I2c, "in the address"),
          "in a command",
          when(part.commands == CommandSet::TwoByte, "in a parameter"),
          "in data",
          when(part.has_reads, "in a read")};
}

Axis address_bytes(bool i2c) {
  Axis axis(0x100);
  for (int bit = 0; bit <= 8 && i2c; ++bit) {
    const int byte = (kI2cAddressByte ^ 1 << bit) & 0xff;
    axis[byte] = fmt::format("{:02X}h", byte);
  }
  axis[0] = when(i2c, "general call");
  return axis;
}

Axis seg_pins(const Part& part) {
  Axis axis = numbered("SEG{}", kMaxAddresses);
  for (int seg = 0; seg < kMaxAddresses; ++seg) axis[seg] = when(part.has_seg(seg), axis[seg]);
  return axis;
}

Axis register_bits() {
  return {"",
          "",
          "1/2 bias",
          "external clock",
          "",
          "blink bit 2",
          "blink bit 1",
          "blink bit 0",
          "rate bit 1",
          "rate bit 0",
          "power bit 1",
          "power bit 0",
          "frame inversion",
          "display on",
          "all on",
          "all off"};
}

CrossBins cross_bins(Cross cross, const Part& part) {
  const bool i2c = part.bus == Bus::I2c;
  const bool one_byte = part.commands == CommandSet::OneByte;
  const bool reads = part.has_reads;
  const bool slow_blink = part.has_slow_blink;

  const Axis halves{"lit half", "dark half"};
  const Axis nibbles{"first nibble", "second nibble"};
  const Axis changes{
      "display",        "bias",       when(!one_byte, "duty"), "inversion",
      "rate",           "all on/off", when(one_byte, "blink"), when(part.has_oscin, "clock"),
      "software reset", "RAM"};
  const Axis blinks{"",
                    when(one_byte, "2 s"),
                    when(one_byte, "1 s"),
                    when(one_byte, "0.5 s"),
                    when(slow_blink, "3 s"),
                    when(slow_blink, "5 s"),
                    "",
                    ""};

  switch (cross) {
    // The protocol
    case Cross::AddressByte:
      return {"address byte", {address_bytes(i2c)}};
    case Cross::Cut:
      return {"cut",
              {{when(i2c, "by START"), i2c ? "by STOP" : "by CSB", "by power-on reset"},
               phases(part),
               numbered("at bit {}", 8)}};
    case Cross::CutAtAcknowledge:  // The part's own acknowledge leaves no room for START or STOP.
      return {"cut at an acknowledge",
              {{when(reads, "by START"), when(reads, "by STOP"), when(i2c, "by power-on reset")}}};
    case Cross::Sequence:
      return {"sequence",
              {{when(i2c, "the address byte alone"), when(i2c, "7Ch in another device's data"),
                when(!i2c, "a byte's clocks with CSB high"),
                "data at the address that the last transfer left", "more data than the RAM holds",
                "data after software reset in one transfer", when(reads, "data at 24h"),
                when(reads, "data at 25h")}}};

    // Commands
    case Cross::Opcode:
      return {"opcode", {numbered("{:02X}h", 0x100)}};
    case Cross::Parameter:
      return {"parameter",
              {{when(!one_byte, "MODESET"), when(!one_byte, "DISCTL"), when(!one_byte, "LEDCTL")},
               numbered("{:X}h", 0x10),
               {"unused bits clear", "unused bits set"}}};
    case Cross::CommandInState:
      return {"command",
              {commands(part, ""),
               {"at rest", "while driving", when(one_byte, "in a closing frame"),
                when(one_byte, "in a blink's dark half")}}};
    case Cross::CommandOrder:
      return {"command order", {commands(part, ""), earlier_commands(part)}};

    // Addresses and RAM
    case Cross::AddressSet:
      return {"ADSET",
              {numbered("{:02X}h", part.has_address_bit5 ? 0x40 : 0x20),
               {when(one_byte, "data follows"), "a command follows"}}};
    case Cross::Write:  // The last address with the first nibble is a wrap in mid-byte.
      return {"write", {numbered("{:02X}h", part.addresses), nibbles}};
    case Cross::Read:
      return {"read", {numbered("{:02X}h", reads ? part.addresses + 2 : 0), nibbles}};
    case Cross::ReadAnswer:
      return {"read byte",
              {{when(reads, "of RAM"), when(reads, "of a register")},
               {"acknowledged", "not acknowledged"}}};
    case Cross::RegisterBit:
      return {"register bit", {register_bits(), {when(reads, "reads 0"), when(reads, "reads 1")}}};

    // The scan
    case Cross::Frame:
      return {"whole frame",
              {{"1/3 bias, 1/4 duty", when(one_byte, "1/2 bias, 1/4 duty"),
                when(!one_byte, "1/3 bias, 1/3 duty"), when(!one_byte, "static")},
               {"line inversion", "frame inversion A", "frame inversion B"},
               numbered("rate {}", 4),
               {"internal clock", when(part.has_oscin, "external clock")}}};
    case Cross::Pixel:
      return {"pixel", {seg_pins(part), numbered("COM{}", kComs), {"dark", "lit"}}};
    case Cross::ChangeInFrame:
      return {"change", {changes, numbered("in half-slot {}", 2 * kComs)}};
    case Cross::ChangeAtBoundary:
      return {"change",
              {changes,
               {"a cycle before a frame boundary", "at a frame boundary",
                "a cycle after a frame boundary"}}};
    case Cross::ClockSwitch:
      return {"clock switch",
              {{when(part.has_oscin, "to internal"), when(part.has_oscin, "to external")},
               {"OSCIN low", "OSCIN high"}}};
    case Cross::Inhb: {
      Axis moments = numbered("in half-slot {}", 2 * kComs);
      moments.emplace_back("at rest");
      return {"INHb", {{when(part.has_inhb, "falls"), when(part.has_inhb, "rises")}, moments}};
    }

    // Blink
    case Cross::BlinkFrame:
      return {"blink", {blinks, halves, {"normal", "all off", "all on", "all on and all off"}}};
    case Cross::BlinkEdge:
      return {"blink", {blinks, halves, {"a frame on its first tick", "a frame on its last tick"}}};
    case Cross::BlinkRestart:
      return {"while blinking",
              {{when(one_byte, "the same code"), when(one_byte, "another code"),
                when(one_byte, "software reset")},
               halves}};
    case Cross::NoBlink:
      return {"steady for longer than any half",
              {{when(one_byte, "blink code 0"), "", "", "", "", "",
                when(slow_blink, "blink code 6"), when(slow_blink, "blink code 7")}}};
  }
  throw std::logic_error("no such cross");
}

}  // namespace

std::vector<CrossBins> bins_of(const PartSpec& part) {
  std::vector<CrossBins> crosses = verify::wire_bins(part.bus, phases(datasheet(part)));
  for (int cross = verify::kWireCrosses; cross < kCrosses; ++cross) {
    crosses.push_back(cross_bins(static_cast<Cross>(cross), datasheet(part)));
  }
  return crosses;
}

}  // namespace segdrv::rohm
