#include "sim/observers/warnings/history.hpp"

#include <span>
#include <utility>

#include "sim/bus/sampler.hpp"

namespace segdrv {
namespace {

using golden::Command;
using golden::Phase;

// Fewer pulses than a byte has are a host setting up its pins.
constexpr std::int64_t kFewestClocksOfTraffic = 8;

}  // namespace

History::History(const Part& of) : part(&of), settings(reset_settings(of)) {}

void History::begin_capture() {
  captured = true;
  traffic = {};
}

void History::on_inputs(Time time, const Inputs& inputs) {
  if (inputs.scl != pins.scl) on_scl_edge(time, inputs);
  if (inputs.inhb != pins.inhb) inhb_changed = time;
  pins = inputs;
}

void History::on_scl_edge(Time time, const Inputs& inputs) {
  const Time pulse = time - std::exchange(scl_changed_, time);
  if (!traffic.began) traffic.began = time;
  if (inputs.scl) ++(inputs.reset ? traffic.clocks_in_reset : traffic.clocks_out_of_reset);
  const bool is_i2c = part->bus == Bus::I2c;
  if (inputs.scl && (is_i2c || inputs.csb)) ++traffic.stray_clocks;
  if (!is_i2c && inputs.csb) return;
  ++traffic.scl_edges;
  if (pulse < shortest_readable_pulse(part->bus)) ++traffic.unreadable_edges;
}

void History::on_byte(const BusByte& byte) {
  if (byte.phase == Phase::Address) {
    traffic.address_bytes.set(address_byte_ = byte.line);
  } else {
    traffic.followed_by_bytes.set(address_byte_);
  }
  if (part->bus == Bus::ThreeWire ? byte.phase != Phase::Idle : byte.part_ack)
    traffic.addressed = true;
}

void History::on_nibble(const Effect& write, int address, int nibble) {
  if (!first_write) first_write = write.time;
  if (write.nibbles == 1) last_write_missed_pins = false;
  if (nibble != 0 && !part->has_seg(address)) last_write_missed_pins = true;
  last_write = write.time;
}

void History::on_effect(const Transfer& transfer, const Effect& effect) {
  if (effect.kind == Effect::Kind::Command) on_command(transfer, effect);
  if (effect.kind == Effect::Kind::Write && !settings.display_on) {
    look_for_display_on(transfer, effect);
  }
  if (effect.cut_in == Phase::Command || effect.cut_in == Phase::Parameter) cut_command = effect;
}

void History::on_command(const Transfer& transfer, const Effect& effect) {
  const Settings& before = settings;
  const Settings& after = effect.settings;
  if (before.display_on) {
    if (!after.display_on) turned_off_by = effect;
    swallowed_on.reset();
    cut_command.reset();
  }
  if (after.all_off && !before.all_off) all_off_by = effect;
  if (after.external_clock && !before.external_clock) external_clock_by = effect;
  if (after.display_on) was_on = was_on_since_power_on = true;
  address_was_set = (address_was_set || effect.is(Command::Adset)) && !effect.is_software_reset();
  was_reset = was_reset || effect.is_software_reset();

  const bool follows_adset = last_command && last_command->is(Command::Adset) &&
                             last_command->time >= transfer.start &&
                             last_command->message == effect.message;
  if (follows_adset && !adset_without_data) adset_without_data = last_command;
  ++commands;
  if (effect.is(Command::Undefined)) ++undefined_commands;
  last_command = effect;
  settings = after;
}

void History::look_for_display_on(const Transfer& transfer, const Effect& write) {
  if (!last_command) return;
  auto bytes = std::span(transfer.messages[write.message].bytes).subspan(write.first, write.count);
  const bool one_byte = part->commands == CommandSet::OneByte;
  // After ADSET data is what the host meant to send, so only its end is suspect.
  if (last_command->is(Command::Adset) && bytes.size() > 2) bytes = bytes.last(2);

  std::uint8_t previous = 0;
  for (const BusByte& byte : bytes) {
    if (golden::ends_in_display_on(*part, previous, byte.line)) {
      swallowed_on = {byte.time, one_byte ? byte.line : previous, *last_command};
    }
    previous = byte.line;
  }
}

void History::on_power_on_reset(Time time) {
  settings = reset_settings(*part);
  power_on_reset = time;
  was_reset = address_was_set = was_on_since_power_on = false;
  last_write.reset();
  turned_off_by.reset();
}

bool History::was_too_fast() const { return 2 * traffic.unreadable_edges > traffic.scl_edges; }

bool History::slept_through_traffic() const {
  return traffic.clocks_in_reset >= kFewestClocksOfTraffic &&
         traffic.clocks_out_of_reset < kFewestClocksOfTraffic;
}

bool History::was_passed_over() const {
  return !traffic.addressed && traffic.stray_clocks >= kFewestClocksOfTraffic;
}

}  // namespace segdrv
