#include "segdrv/golden/pin_model.hpp"

#include <algorithm>

#include "segdrv/golden/pin_word.hpp"

namespace segdrv::golden {
namespace {

// Edges from the deciding sample to the effect. INHb and the pull on SDA each lag by one more edge
// than their cause, and need no entry in the agenda.
constexpr int kI2cLatency = 4;
constexpr int kThreeWireLatency = 3;
constexpr int kOscinLatency = 2;

// The flags of the agenda.
constexpr unsigned flag_of(BusEvent event) { return 1U << static_cast<int>(event); }
constexpr unsigned kBits = flag_of(BusEvent::Zero) | flag_of(BusEvent::One);
constexpr unsigned kBusEvents = 0x0f;
constexpr unsigned kOscinRise = 0x10;

void apply(BusEvent event, Chip& chip) {
  if (event == BusEvent::Start) {
    chip.start();
  } else if (event == BusEvent::Stop) {
    chip.stop();
  } else {
    chip.clock(event == BusEvent::One);
  }
}

}  // namespace

PinModel::PinModel(const Part& part, int clock_hz, int sda_hold_ns)
    : part_(&part),
      clock_hz_(clock_hz),
      sda_hold_ns_(sda_hold_ns),
      device_(part),
      i2c_(clock_hz, sda_hold_ns),
      outputs_(device_.outputs()) {}

Stretch PinModel::run(const Inputs& inputs, Ticks ticks, std::int64_t edges) {
  // Most stretches on a 3-wire bus are short, and only their first sample matters.
  if (ticks != Ticks::None || part_->bus != Bus::ThreeWire || edges < 1 ||
      edges > kThreeWireLatency || outputs_lag_ || inputs.reset ||
      inputs.oscin != previous_.oscin || inputs.inhb != previous_.inhb) {
    return run_edge_by_edge(inputs, ticks, edges);
  }
  const std::uint64_t due = agenda_ & ((std::uint64_t{1} << 8 * edges) - 1);
  if (due != 0) return run_edge_by_edge(inputs, ticks, edges);
  agenda_ >>= 8;
  sample_three_wire(inputs);
  PinWord(inputs).store_in(previous_);
  agenda_ >>= 8 * (edges - 1);
  return {edges};
}

Stretch PinModel::run_edge_by_edge(const Inputs& inputs, Ticks ticks, std::int64_t edges) {
  if (inputs.reset) {
    power_on_reset();
    return {1, &outputs_};
  }
  bool moved = PinWord(inputs) != PinWord(previous_);
  for (std::int64_t taken = 0; taken < edges; moved = false, ticks = after_first(ticks)) {
    const bool tick = ticks != Ticks::None;
    if (!moved && at_rest()) {
      if (!tick) break;
      if (const auto quiet = std::min(quiet_ticks(), ticks == Ticks::Every ? edges - taken : 1)) {
        skip_ticks(quiet);
        taken += quiet;
        continue;
      }
    }
    steps_before_ = taken++;
    const bool changes = take_effect(tick);
    if (moved || filtering_) sample(inputs);
    if (changes) return {taken, &outputs_};
  }
  return {edges};
}

// All that is due at this edge. Returns whether an output may have changed.
inline bool PinModel::take_effect(bool tick) {
  const auto due = static_cast<std::uint8_t>(agenda_);
  agenda_ >>= 8;
  if (due == 0 && !tick && !outputs_lag_) return false;

  const bool pull = device_.chip().pulls_sda();
  const bool changes = deliver(due, tick) || outputs_lag_;
  if (changes) show(pull);
  outputs_lag_ = pull != device_.chip().pulls_sda();
  return changes;
}

inline void PinModel::sample(const Inputs& inputs) {
  if (part_->bus == Bus::ThreeWire) {
    sample_three_wire(inputs);
  } else {
    if (const auto event = i2c_.sample(inputs.scl, inputs.sda))
      schedule(flag_of(*event), kI2cLatency);
    filtering_ = !i2c_.at_rest();
  }
  schedule(inputs.oscin && !previous_.oscin ? kOscinRise : 0, kOscinLatency);
  if (inputs.inhb != previous_.inhb) outputs_lag_ = true;
  PinWord(inputs).store_in(previous_);
}

void PinModel::show(bool pull) {
  device_.read_outputs(outputs_);
  outputs_.sda_pull = pull;
  if (part_->has_inhb && !previous_.inhb) {
    outputs_.com = {};
    outputs_.seg = {};
  }
}

// Returns whether an output may have changed, other than the pull on SDA.
inline bool PinModel::deliver(unsigned due, bool tick) {
  // The tick goes first, because it sees the state from before this edge.
  const Settings& settings = state().settings;
  const bool ticks = settings.external_clock ? (due & kOscinRise) != 0 : tick;
  const bool scan_moves = ticks && device_.quiet_ticks() == 0;
  if (scan_moves) {
    device_.pass_ticks(1);
  } else if (ticks) {
    device_.skip_ticks(1);
  }
  if ((due & kBusEvents) == 0) return scan_moves;
  // One sample can hold both CSB's fall and a bit.
  if ((due & flag_of(BusEvent::Start)) != 0) act_on(BusEvent::Start);
  if ((due & flag_of(BusEvent::Stop)) != 0) act_on(BusEvent::Stop);
  if ((due & kBits) != 0)
    act_on((due & flag_of(BusEvent::One)) != 0 ? BusEvent::One : BusEvent::Zero);
  return scan_moves || settings.leds != outputs_.leds ||
         static_cast<int>(settings.power) != outputs_.power;
}

inline void PinModel::act_on(BusEvent event) {
  Chip& chip = device_.chip();
  if (probe_ == nullptr) return apply(event, chip);
  const Chip before = chip;
  apply(event, chip);
  probe_->on_bus_event(event, before);
}

void PinModel::power_on_reset() {
  PinModel fresh(*part_, clock_hz_, sda_hold_ns_);
  fresh.probe_ = probe_;
  fresh.outputs_lag_ = false;
  *this = fresh;
}

void PinModel::sample_three_wire(const Inputs& inputs) {
  if (inputs.csb != previous_.csb) {
    schedule(flag_of(inputs.csb ? BusEvent::Stop : BusEvent::Start), kThreeWireLatency);
  }
  if (!inputs.csb && inputs.scl && !previous_.scl) {
    schedule(flag_of(inputs.sda ? BusEvent::One : BusEvent::Zero), kThreeWireLatency);
  }
}

void PinModel::schedule(unsigned events, int latency) {
  agenda_ |= std::uint64_t{events} << 8 * (latency - 1);
}

}  // namespace segdrv::golden
