#include "sim/families/rohm/wire_slips.hpp"

#include <algorithm>
#include <utility>

#include "sim/observers/warnings/advice.hpp"

namespace segdrv::rohm {

using golden::Phase;

std::uint8_t reversed_bits(std::uint8_t byte) {
  unsigned reversed = 0;
  for (int bit = 0; bit < 8; ++bit) reversed = reversed << 1 | (byte >> bit & 1U);
  return static_cast<std::uint8_t>(reversed);
}

void StartSequence::add(golden::Command command, std::uint8_t fields, bool display_on) {
  if (is_sound()) return;
  reset = reset || golden::is_software_reset(command, fields);
  turned_on = turned_on || display_on;
  undefined = undefined || command == golden::Command::Undefined;
}

void StartSequence::add(const Effect& effect) {
  if (effect.kind != Effect::Kind::Command) return;
  add(static_cast<golden::Command>(effect.code), effect.value, effect.mode.display_on);
}

void WireSlips::Trial::write(std::uint8_t byte) {
  const Phase phase = chip.phase();
  chip.write(byte);
  if (phase == Phase::Data) data_bytes = std::min(data_bytes + 1, 2);
  if ((phase == Phase::Command || phase == Phase::Parameter) && chip.phase() != Phase::Parameter) {
    start.add(chip.command(), byte, chip.state().settings.display_on);
  }
}

// A sound start rules out all but the chip select, and so ends their cost.
void WireSlips::on_inputs(Time time, Pins inputs) {
  if (part_->bus != Bus::ThreeWire || started_soundly()) return;
  other_edge_->monitor.on_inputs(time, inputs.with(Pin::Clock, !inputs.clock()));
}

void WireSlips::on_start(Time /*time*/) {
  bytes_in_window_ = 0;
  for (Trial* trial : {&reversed_, &unshifted_, &twice_shifted_}) trial->chip.start();
}

void WireSlips::on_byte(const BusByte& byte) {
  if (one_byte_windows_) join_windows(byte);
  if (started_soundly()) return;
  const auto taking_for_ours = [&](int address) -> std::uint8_t {
    return byte.use == Use::BusAddress && byte.line == address ? kI2cAddressByte : byte.line;
  };
  const bool is_ours = byte.use == Use::BusAddress && byte.line == kI2cAddressByte;
  reversed_.write(is_ours ? byte.line : reversed_bits(byte.line));
  if (part_->bus != Bus::I2c) return;
  unshifted_.write(taking_for_ours(kI2cAddressByte >> 1));
  twice_shifted_.write(taking_for_ours(kI2cAddressByte << 1));
}

// The host meant a new transfer after a pause, and for a "display on" that follows its data.
void WireSlips::join_windows(const BusByte& byte) {
  one_byte_windows_ = ++bytes_in_window_ == 1;
  const Time gap = byte.time - std::exchange(last_byte_, byte.time);
  shortest_gap_ = std::min(shortest_gap_, gap);
  const golden::Chip& chip = joined_.chip;
  const bool turns_on = !chip.state().settings.display_on &&
                        byte.line == golden::spell(*part_, golden::Intent::DisplayOn).front();
  if (chip.phase() == Phase::Idle ||
      (chip.phase() == Phase::Data && (gap > 2 * shortest_gap_ || turns_on))) {
    joined_.chip.start();
  }
  joined_.write(byte.line);
}

void WireSlips::on_power_on_reset(Time /*time*/) {
  real_ = {};
  reversed_ = unshifted_ = twice_shifted_ = joined_ = {golden::Chip(*part_)};
  other_edge_.emplace(*spec_);
}

std::vector<Undone> WireSlips::undone() const {
  std::vector<Undone> all;
  if (one_byte_windows_ && joined_.data_bytes == 2) {
    all.push_back(
        {"CSB rises after every byte, so the part takes display data for commands. Keep "
         "the chip select low from the first command to the last byte of data.",
         status_of(*part_, joined_.chip.state()), joined_.start.is_sound()});
  }
  if (started_soundly()) return all;

  all.push_back(
      {"The bit order is reversed: the bytes make sense when read LSB first. Send them "
       "MSB first.",
       status_of(*part_, reversed_.chip.state()), reversed_.start.is_sound()});
  if (part_->bus == Bus::ThreeWire) {
    all.push_back(
        {"The SPI mode is wrong: the bytes make sense when read on SCL's falling edges. "
         "Use SPI mode 0 or 3.",
         other_edge_->monitor.decoder().status(), other_edge_->start.is_sound()});
    return all;
  }
  // The address is evidence in itself, so half of a start is enough.
  for (const auto& [advice, trial] :
       {std::pair{unshifted_address_advice(spec_->bus), &unshifted_},
        {twice_shifted_address_advice(spec_->bus), &twice_shifted_}}) {
    const StartSequence& start = trial->start;
    const bool gains = (start.reset && !real_.reset) || (start.turned_on && !real_.turned_on);
    all.push_back({advice, status_of(*part_, trial->chip.state()), gains && !start.undefined});
  }
  return all;
}

}  // namespace segdrv::rohm
