#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "sim/base/text.hpp"
#include "sim/part/family.hpp"
#include "sim/sources/script/statement.hpp"
#include "sim/sources/script/words.hpp"

namespace segdrv::script {
namespace {

std::string print(const Chip& chip) {
  return fmt::format("chip {}", chip.relative != nullptr ? chip.relative->name : chip.part->name);
}
std::string print(const GlassName& glass) { return "glass " + in_quotes(glass.name); }
std::string print(const WaitCycles& wait) { return "wait " + count_of(wait.cycles, "cycle"); }
std::string print(const SetPower& power) { return power.on ? "power on" : "power off"; }
std::string print(const SpiMode& spi) { return fmt::format("spi-mode {}", spi.mode); }

/// With a blank before each field that `part` would take, if it is not null.
std::string print_bits(const Message& message, const PartSpec* part) {
  const std::unique_ptr<Decoder> decoder =
      part != nullptr ? part->family->make_decoder(*part) : nullptr;
  if (decoder) decoder->start();
  std::string text;
  std::size_t next = 0;
  unsigned field = 0;
  int field_bits = 0;
  const auto print_up_to = [&](std::size_t end) {
    for (const std::size_t first = next; next < end; ++next) {
      const bool begins_field = decoder && field_bits == 0 && decoder->due().use != Use::Nothing;
      text += next == first ? " bits " : begins_field ? " " : "";
      text += message.bits[next] ? '1' : '0';
      field = field << 1 | (message.bits[next] ? 1U : 0U);
      if (!decoder || ++field_bits < decoder->due().bits) continue;
      decoder->take(std::exchange(field, 0));
      field_bits = 0;
    }
  };
  for (const Message::Read& read : message.reads) {
    print_up_to(read.after);
    text += fmt::format(" read {}", read.count);
  }
  print_up_to(message.bits.size());
  return text;
}

std::string print(const BusTransfer& transfer) {
  std::string line(keyword(transfer.framing));
  if ((transfer.part != nullptr && !transfer.part->bus.in_bytes()) ||
      (transfer.framing == Framing::Select && !transfer.messages.front().reads.empty())) {
    return line + print_bits(transfer.messages.front(), transfer.part);
  }
  for (const auto& [bits, reads] : transfer.messages) {
    if (&bits != &transfer.messages.front().bits) line += " restart";
    const std::span bytes = bits.whole_bytes();
    if (!bytes.empty()) line += " " + hex_bytes(bytes);
    for (const Message::Read& read : reads) line += fmt::format(" read {}", read.count);
    if (bits.size() % 8 != 0) line += " bits " + bits.digits(8 * bytes.size(), bits.size());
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
    const auto& keys = pin_keys();
    line += fmt::format(" {}={:d}", std::ranges::find(keys, pin, &PinKey::second)->first, level);
  }
  return line;
}

std::string print(const Expect& expect) {
  std::string value = expect.digits.empty() ? expect.value : expect.digits;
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
