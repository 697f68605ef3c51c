#include "sim/sources/random/player.hpp"

#include <utility>

namespace segdrv::verify {

Player::Player(const PartSpec& part, const CoreFactory& make_core, bool every_cycle,
               std::string* script)
    : engine_(make_core ? make_engine(part, {EngineKind::Lockstep, every_cycle}, make_core(part))
                        : make_engine(part, {EngineKind::Golden, every_cycle})),
      bus_(part, *engine_),
      script_(script) {}

void Player::power_on() {
  const Time wait = engine_->part().power_on_wait;
  if (wait > kLongestComparedWait) {
    const bool every_cycle = engine_->set_every_cycle(false);
    bus_.wait(wait - kLongestComparedWait);
    engine_->set_every_cycle(every_cycle);
  }
  bus_.wait(std::min(wait, kLongestComparedWait));
}

void Player::play(const Step& step) {
  if (std::exchange(tick_period_, step.tick_period) != step.tick_period) {
    perform(script::Tick{tick_period_ == kTickOff      ? TickRate::stopped()
                         : tick_period_ == kTickNormal ? TickRate{}
                                                       : TickRate::every(tick_period_)});
  }
  if (std::exchange(oscin_hz_, step.oscin_hz) != step.oscin_hz) {
    perform(script::Oscin{static_cast<double>(oscin_hz_)});
  }
  const PartSpec& part = engine_->part();
  if (step.plain) return perform(script::BusTransfer{part.bus.framing, {*step.message}, &part});

  Pins pins = step.pins;
  if (step.oscin_hz != 0) pins.set(Pin::Oscillator, bus_.driven().oscillator());
  // This runs on every step, so the statements are made only if they are to be written.
  if (script_ != nullptr) {
    write_pins(pins);
    write(script::WaitCycles{step.cycles});
  }
  bus_.drive(pins);
  bus_.wait_cycles(step.cycles);
}

void Player::write_pins(Pins pins) {
  script::SetPins changes;
  for (const Pin pin : kAllPins) {
    if (pins[pin] != bus_.driven()[pin]) changes.assignments.push_back({pin, pins[pin]});
  }
  if (!changes.assignments.empty()) write(changes);
}

void Player::perform(const script::Action& action) {
  if (script_ != nullptr) write(action);
  script::perform(action, bus_, *engine_);
}

// Waits in a row become one line.
void Player::write(script::Action action) {
  auto* wait = std::get_if<script::WaitCycles>(&action);
  if (wait != nullptr && last_wait_ != 0) {
    script_->erase(script_->rfind("wait"));
    wait->cycles += last_wait_;
  }
  last_wait_ = wait != nullptr ? wait->cycles : 0;
  *script_ += to_line(action) + '\n';
}

}  // namespace segdrv::verify
