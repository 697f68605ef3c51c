#include "sim/sources/random/wires.hpp"

namespace segdrv::verify {

void Wires::begin(const Message& message) {
  next_.begins = Unit::Transfer;
  next_.message = std::make_shared<Message>(message);
}

void Wires::set_noise(Noise noise, Range gap) {
  noise_ = noise;
  noise_gap_ = gap;
  end_burst();
}

void Wires::disturb(Noise noise, int delay) {
  disturbed_.reset();
  next_burst_ = noise;
  until_change_ = delay;
}

void Wires::hold(Cycle cycles) {
  while (cycles > 0 && !done()) {
    next_.cycles = std::min(cycles, cycles_left());
    if (next_burst_ != Noise::None) {
      if (until_change_ == 0) disturbed_ ? end_burst() : start_burst();
      if (next_burst_ != Noise::None) next_.cycles = std::min(next_.cycles, until_change_);
      until_change_ -= next_.cycles;
    }
    cycles -= next_.cycles;

    Step& step = record_.emplace_back(next_);
    if (disturbed_) step.pins.set(*disturbed_, !step.pins[*disturbed_]);
    next_.begins = Unit::Step;
    next_.message = nullptr;
    player_.play(step);
  }
}

int Wires::fast_tick_period() const {
  if (const Mode now = mode(); now.external_clock) {
    return next_.oscin_hz == kFastestOscinHz ? 2 * now.oscin_prescale : 0;
  }
  return next_.tick_period == 1 || next_.tick_period == 2 ? next_.tick_period : 0;
}

void Wires::start_burst() {
  const PartSpec& part = player_.engine().part();
  const int select = part.has(Pin::Select) ? 1 : 0;
  const int read = part.has(Pin::ReadClock) ? 1 : 0;
  if (next_burst_ == Noise::Resets) {
    disturbed_ = Pin::Reset;
    until_change_ = random_.percent(80) ? 1 : random_.any_size(20);
  } else if (next_burst_ == Noise::SidePins) {
    disturbed_ = random_.weighted<Pin>({{2, read != 0 ? Pin::ReadClock : Pin::Inhibit},
                                        {1, Pin::Oscillator},
                                        {1 - select, Pin::Select}});
    until_change_ = random_.any_size(200);
  } else {
    disturbed_ = random_.weighted<Pin>(
        {{1, Pin::Clock}, {1, Pin::Data}, {select, Pin::Select}, {2 * read, Pin::ReadClock}});
    until_change_ = random_.within(next_burst_ == Noise::Spikes ? Range{1, 2} : Range{1, 9});
  }
}

void Wires::end_burst() {
  disturbed_.reset();
  next_burst_ = noise_;
  until_change_ = random_.within(noise_gap_);
}

}  // namespace segdrv::verify
