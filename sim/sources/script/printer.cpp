#include <fmt/core.h>

#include <algorithm>
#include <iomanip>
#include <sstream>

#include "sim/base/text.hpp"
#include "sim/sources/script/statement.hpp"

namespace segdrv::script {
namespace {

std::string in_quotes(const std::string& text) {
  return (std::ostringstream() << std::quoted(text)).str();
}

std::string print(const Chip& chip) {
  return fmt::format("chip {}", chip.relative != nullptr ? chip.relative->name : chip.part->name);
}
std::string print(const GlassName& glass) { return "glass " + in_quotes(glass.name); }
std::string print(const WaitCycles& wait) { return "wait " + count_of(wait.cycles, "cycle"); }
std::string print(const SetPower& power) { return power.on ? "power on" : "power off"; }
std::string print(const SpiMode& spi) { return fmt::format("spi-mode {}", spi.mode); }

std::string print(const BusTransfer& transfer) {
  std::string line = transfer.bus == Bus::I2c ? "i2c" : "spi";
  for (const Message& message : transfer.messages) {
    if (&message != &transfer.messages.front()) line += " restart";
    if (!message.bytes.empty()) line += " " + hex_bytes(message.bytes);
    if (message.read_count > 0) line += fmt::format(" read {}", message.read_count);
    if (!message.loose_bits.empty()) line += " bits ";
    for (const bool bit : message.loose_bits) line += bit ? '1' : '0';
  }
  return line;
}

std::string print(const Wait& wait) {
  const double us = static_cast<double>(wait.duration) / kMicrosecond;
  return us < 1000 ? fmt::format("wait {}us", us) : fmt::format("wait {}ms", us / 1000);
}

std::string print(const Speed& speed) {
  if (speed.hz < 1e6) return fmt::format("speed {:g}kHz", speed.hz / 1e3);
  return fmt::format("speed {:g}MHz", speed.hz / 1e6);
}

std::string print(const Oscin& oscin) {
  return oscin.hz == 0 ? "oscin off" : fmt::format("oscin {}Hz", oscin.hz);
}

std::string print(const Tick& tick) {
  if (tick.rate == TickRate::stopped()) return "tick off";
  return tick.rate == TickRate{} ? "tick normal" : fmt::format("tick {}", tick.rate.cycles);
}

std::string print(const SetPins& pins) {
  if (pins.needs_inhb) return fmt::format("inhb {:d}", pins.assignments.at(0).level);
  std::string line = "pins";
  for (const auto& [pin, level] : pins.assignments) {
    const auto name = std::ranges::find(kPinNames, pin, [](auto row) { return row.second; });
    line += fmt::format(" {}={:d}", name->first, level);
  }
  return line;
}

std::string print(const Expect& expect) {
  std::string value = expect.value;
  if (expect.kind == Expect::Kind::Text || expect.kind == Expect::Kind::Digits) {
    value = in_quotes(value);
  } else if (expect.kind == Expect::Kind::Icon) {
    value.replace(0, expect.icon().size(), in_quotes(expect.icon()));
  }
  return fmt::format("expect {} {}", to_string(expect.kind), value);
}

}  // namespace

std::string to_line(const Action& action) {
  return std::visit([](const auto& kind) { return print(kind); }, action);
}

}  // namespace segdrv::script
