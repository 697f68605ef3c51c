#include "sim/reports/vcd_report.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace segdrv {
namespace {

constexpr int kLevelBits = 3;

/// A pin as the file has it. `number` is -1 for a name without one.
struct VcdPin {
  std::string_view name;
  int number;
  int width;
  int value;
};

template <typename Visit>
void for_each_input(const PartSpec& part, Pins inputs, Visit visit) {
  for (const Pin pin : kAllPins) {
    const std::string_view name = pin == Pin::Reset ? "power_on_reset" : part.bus.pin(pin).key;
    if (part.has(pin)) visit({name, -1, 1, inputs[pin]});
  }
}

template <typename Visit>
void for_each_output(const PartSpec& part, const OutputPins& outputs, Visit visit) {
  if (part.bus.acknowledges || part.bus.can_read) visit({"sda_pull", -1, 1, outputs.sda_pull});
  visit({"frame", -1, 1, outputs.frame});
  for_each_bit_field(part.other_outputs, outputs.others, [&](const BitField& field, int value) {
    visit({field.name, -1, field.width, value});
  });
  for (int com = 0; com < kComs; ++com) visit({"com", com, kLevelBits, outputs.com[com]});
  for (int seg = part.first_seg; seg < part.first_seg + part.seg_count; ++seg) {
    visit({"seg", seg, kLevelBits, outputs.seg[seg]});
  }
}

// Letters alone, which no reader can take for a value, a time or a keyword.
std::string identifier_code(int index) {
  constexpr std::string_view kLetters = "ACDEFGIJKMNOPQSTVY";
  const auto base = static_cast<int>(kLetters.size());
  return (index < base ? "" : identifier_code(index / base - 1)) + kLetters[index % base];
}

}  // namespace

VcdReport::VcdReport(const Engine& engine, const WiredBus& bus) : engine_(&engine), bus_(&bus) {
  int declared = 0;
  const auto declare_in = [&declared](Scope& scope) {
    return [&declared, &scope](const VcdPin& pin) {
      const std::string number = pin.number < 0 ? "" : std::to_string(pin.number);
      scope.signals.push_back(
          {std::string(pin.name) + number, pin.width, identifier_code(declared++)});
    };
  };

  dump_.bus.name = "bus";
  for_each_input(engine.part(), {}, declare_in(dump_.bus));
  if (engine.kind() != EngineKind::Golden) dump_.sides.push_back({"rtl"});
  if (engine.kind() != EngineKind::Rtl) dump_.sides.push_back({"golden"});
  for (Scope& side : dump_.sides) for_each_output(engine.part(), {}, declare_in(side));
}

void VcdReport::on_inputs(Time time, Pins inputs) {
  inputs_ = inputs;
  dump_bus(time);
  pass_on();
}

// Until a mismatch the two sides are equal, and the engine publishes them as one.
void VcdReport::on_outputs(Time time, const OutputPins& outputs) {
  pull_ = outputs.sda_pull;
  dump_bus(time);
  for (Scope& side : dump_.sides) dump_outputs(dump_, time, side, outputs);
  pass_on();
}

void VcdReport::write(std::ostream& out, const RunResult& result) {
  out << "$version segdrv $end\n"
      << "$comment " << result.part->name << "; com and seg are in sixths of the swing $end\n"
      << "$timescale 1 ns $end\n";
  const auto declare = [&out](const Scope& scope) {
    out << "$scope module " << scope.name << " $end\n";
    for (const Signal& signal : scope.signals) {
      out << fmt::format("$var wire {} {} {}{} $end\n", signal.width, signal.code, signal.name,
                         signal.width == 1 ? "" : fmt::format(" [{}:0]", signal.width - 1));
    }
    out << "$upscope $end\n";
  };
  declare(dump_.bus);
  for (const Scope& side : dump_.sides) declare(side);
  out << "$enddefinitions $end\n";
  changes_.copy_to(out);

  // The run may go on, so its ending is written from a copy.
  Dump ending = dump_;
  Time end = result.time;
  if (result.mismatch) {
    const Mismatch& mismatch = *result.mismatch;
    for (Scope& side : ending.sides) {
      dump_outputs(ending, time_of(mismatch.cycle), side,
                   side.name == "rtl" ? mismatch.rtl : mismatch.golden);
    }
    // A viewer draws nothing for a change at the very end.
    end = std::max(end, time_of(mismatch.cycle + 1));
  }
  ending.stamp(end);
  out << ending.text;
}

// SDA is the line itself, as an analyser would see it.
void VcdReport::dump_bus(Time time) {
  Pins line = inputs_;
  line.set(Pin::Data, inputs_.data() && (bus_->listen_only() || !pull_));
  auto signal = dump_.bus.signals.begin();
  for_each_input(engine_->part(), line,
                 [&](const VcdPin& pin) { dump_.set(time, *signal++, pin.value); });
}

void VcdReport::dump_outputs(Dump& dump, Time time, Scope& side, const OutputPins& outputs) const {
  auto signal = side.signals.begin();
  for_each_output(engine_->part(), outputs,
                  [&](const VcdPin& pin) { dump.set(time, *signal++, pin.value); });
}

void VcdReport::pass_on() {
  changes_.append(dump_.text);
  dump_.text.clear();
}

void VcdReport::Dump::stamp(Time time) {
  const std::int64_t rounded = (time + kNanosecond / 2) / kNanosecond;
  if (rounded <= nanoseconds) return;
  nanoseconds = rounded;
  text += fmt::format("#{}\n", rounded);
}

void VcdReport::Dump::set(Time time, Signal& signal, int value) {
  if (value == signal.value) return;
  // First values stand from time 0, so that a change at the time of joining is an edge.
  stamp(signal.value < 0 ? 0 : time);
  signal.value = value;
  if (signal.width > 1) text += 'b';
  for (int bit = signal.width - 1; bit >= 0; --bit) text += (value >> bit & 1) != 0 ? '1' : '0';
  if (signal.width > 1) text += ' ';
  text += signal.code;
  text += '\n';
}

}  // namespace segdrv
