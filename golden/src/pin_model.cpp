#include "segdrv/golden/pin_model.hpp"

namespace segdrv::golden {
namespace {

// Edges from the deciding sample to the effect. INHb and the pull on SDA each lag by one more edge
// than their cause, and need no entry in the agenda.
constexpr int kI2cLatency = 4;
constexpr int kThreeWireLatency = 3;
constexpr int kOscinLatency = 2;

// The flags of the agenda.
constexpr unsigned flag_of(BusEvent event) { return 1U << static_cast<int>(event); }
constexpr unsigned kBusEvents = 0x0f;
constexpr unsigned kOscinRise = 0x10;

}  // namespace

PinModel::PinModel(const Part& part, int clock_hz, int sda_hold_ns)
    : part_(&part),
      clock_hz_(clock_hz),
      sda_hold_ns_(sda_hold_ns),
      device_(part),
      i2c_(clock_hz, sda_hold_ns),
      outputs_(device_.outputs()) {}

void PinModel::evaluate(const Inputs& inputs, bool tick) {
  if (inputs.reset) {
    power_on_reset();
    return;
  }

  const bool pull = device_.chip().pulls_sda();
  const bool inhibited = part_->has_inhb && !previous_.inhb;
  if (deliver(tick) || inhibited != inhibited_ || pull != outputs_.sda_pull) {
    device_.read_outputs(outputs_);
    outputs_.sda_pull = pull;
    inhibited_ = inhibited;
    if (inhibited) {
      outputs_.com = {};
      outputs_.seg = {};
    }
  }

  if (part_->bus == Bus::ThreeWire) {
    sample_three_wire(inputs);
  } else if (const auto event = i2c_.sample(inputs.scl, inputs.sda)) {
    schedule(flag_of(*event), kI2cLatency);
  }
  if (inputs.oscin && !previous_.oscin) schedule(kOscinRise, kOscinLatency);

  only_waits_ =
      i2c_.at_rest() && pull == device_.chip().pulls_sda() && inputs.inhb == previous_.inhb;
  at_rest_ = only_waits_ && agenda_ == 0;
  previous_ = inputs;
}

// Returns whether an output may have changed, other than the pull on SDA.
bool PinModel::deliver(bool tick) {
  const std::uint64_t due = agenda_;
  agenda_ >>= 8;
  // The tick goes first, because it sees the state from before this edge.
  const Settings& settings = state().settings;
  const bool ticks = settings.external_clock ? (due & kOscinRise) != 0 : tick;
  if (ticks) device_.pass_ticks(1);
  if ((due & kBusEvents) == 0) return ticks;
  // One sample can hold both CSB's fall and a bit.
  if ((due & flag_of(BusEvent::Start)) != 0) act_on(BusEvent::Start);
  if ((due & flag_of(BusEvent::Stop)) != 0) act_on(BusEvent::Stop);
  if ((due & flag_of(BusEvent::Zero)) != 0) act_on(BusEvent::Zero);
  if ((due & flag_of(BusEvent::One)) != 0) act_on(BusEvent::One);
  return ticks || settings.leds != outputs_.leds ||
         static_cast<int>(settings.power) != outputs_.power;
}

void PinModel::act_on(BusEvent event) {
  Chip& chip = device_.chip();
  const std::optional<Chip> before = probe_ != nullptr ? std::optional(chip) : std::nullopt;
  if (event == BusEvent::Start) {
    chip.start();
  } else if (event == BusEvent::Stop) {
    chip.stop();
  } else {
    chip.clock(event == BusEvent::One);
  }
  if (before) probe_->on_bus_event(event, *before);
}

void PinModel::power_on_reset() {
  PinModel fresh(*part_, clock_hz_, sda_hold_ns_);
  fresh.probe_ = probe_;
  fresh.at_rest_ = true;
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
