#include "sim/observers/warnings/history.hpp"

#include <utility>

namespace segdrv {
namespace {

// Fewer pulses than a byte has are a host setting up its pins.
constexpr std::int64_t kFewestClocksOfTraffic = 8;

}  // namespace

void History::begin_capture() {
  captured = true;
  traffic = {};
}

void History::on_inputs(Time time, Pins inputs) {
  if (inputs.clock() != pins.clock()) on_scl_edge(time, inputs);
  if (inputs.inhibit() != pins.inhibit()) inhb_changed = time;
  pins = inputs;
}

inline void History::on_scl_edge(Time time, Pins inputs) {
  const Time pulse = time - std::exchange(scl_changed_, time);
  if (!traffic.began) traffic.began = time;
  if (inputs.clock()) ++(inputs.reset() ? traffic.clocks_in_reset : traffic.clocks_out_of_reset);
  const bool has_select = part->has(Pin::Select);
  if (inputs.clock() && (!has_select || inputs.select())) ++traffic.stray_clocks;
  if (has_select && inputs.select()) return;
  ++traffic.scl_edges;
  if (pulse < part->bus.shortest_pulse) ++traffic.unreadable_edges;
}

void History::on_byte(const BusByte& byte) {
  if (byte.use == Use::BusAddress) {
    traffic.address_bytes.set(address_byte_ = byte.line);
  } else {
    traffic.followed_by_bytes.set(address_byte_);
  }
  if (part->bus.acknowledges ? byte.part_ack : byte.use != Use::Nothing) traffic.addressed = true;
}

void History::on_write(const Effect& run, RamWrite write) {
  if (!first_write) first_write = run.time;
  if (last_write != run.time) last_write_missed_pins = false;
  if (write.value != 0 && !part->has_seg(write.address)) last_write_missed_pins = true;
  last_write = run.time;
}

void History::on_effect(const Effect& effect) {
  if (effect.kind == Effect::Kind::Command) on_command(effect);
  if (effect.cut_in == Use::Command) cut_command = effect;
}

void History::on_command(const Effect& effect) {
  using Role = Effect::Role;
  const Mode& before = mode;
  const Mode& after = effect.mode;
  if (before.display_on) {
    if (!after.display_on) turned_off_by = effect;
    cut_command.reset();
  }
  if (after.all_off && !before.all_off) all_off_by = effect;
  if (after.external_clock && !before.external_clock) external_clock_by = effect;
  if (after.display_on) was_on = was_on_since_power_on = true;
  address_was_set = (address_was_set || effect.is(Role::SetAddress)) && !effect.is(Role::Reset);
  was_reset = was_reset || effect.is(Role::Reset);

  ++commands;
  if (effect.is(Role::Undefined)) ++undefined_commands;
  mode = after;
}

void History::on_power_on_reset(Time time, const Mode& after) {
  mode = after;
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
