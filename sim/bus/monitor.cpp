#include "sim/bus/monitor.hpp"

#include <utility>

namespace segdrv {

using golden::Phase;

namespace {

// Enough for a write of the whole RAM.
constexpr std::size_t kUsualBytes = 24;

}  // namespace

Monitor::Monitor(const Part& part) : sampler_(part.bus, *this), chip_(part) {
  transfer_.bus = part.bus;
}

void Monitor::set_power(Time time, bool on) {
  sampler_.restart(time);
  powered_ = on;
}

void Monitor::on_inputs(Time time, const Inputs& inputs) {
  inputs_ = inputs;
  update_line(time, cycle_at(time));
}

void Monitor::on_outputs(Time time, const Outputs& outputs) {
  if (outputs.sda_pull == pull_ && sampler_.at_rest()) return;
  // An output changes after its edge, so the next one is the first to sample it.
  const Cycle cycle = cycle_at(time) + 1;
  sampler_.run_to(cycle);
  if (std::exchange(pull_, outputs.sda_pull) != outputs.sda_pull) update_line(time, cycle);
}

void Monitor::update_line(Time time, Cycle cycle) {
  Inputs line = inputs_;
  if (pull_ && !captured_) line.sda = false;
  line.reset = line.reset && powered_;
  sampler_.set(time, cycle, line);
}

void Monitor::finish(Time time) {
  advance(time);
  end_transfer(time, Transfer::Ending::Open);
}

const Effect* Monitor::open_write() const {
  const bool untold = effects_told_ < transfer_.effects.size();
  return untold && transfer_.effects.back().kind == Effect::Kind::Write ? &transfer_.effects.back()
                                                                        : nullptr;
}

void Monitor::on_start(Time time) {
  if (open_) {
    end_message(time, true);
    make_room(time, false);
  } else {
    transfer_.start = time;
  }
  open_ = true;
  transfer_.unpowered = !powered_;
  transfer_.messages.emplace_back().bytes.reserve(kUsualBytes);
  message_ = {};
  if (powered_) chip_.start();
  tell(&BusListener::on_start, time);
}

void Monitor::on_stop(Time time) {
  end_transfer(time, Transfer::Ending::Complete);
  message_ = {};
  chip_.stop();
  tell(&BusListener::on_stop, time);
}

void Monitor::on_power_on_reset(Time time) {
  end_transfer(time, Transfer::Ending::Reset);
  message_ = {};
  chip_ = golden::Chip(chip_.part());
  tell(&BusListener::on_power_on_reset, time);
}

void Monitor::on_bit(Time time, bool bit) {
  if (open_ && bits_ == 0) begin_byte(time);
  ++message_.pulses;
  chip_.clock(bit);
  if (open_) bits_ == 8 ? take_acknowledge(!bit) : take_data_bit(time, bit);
  tell(&PulseListener::on_bit, time, bit);
}

void Monitor::take_data_bit(Time time, bool bit) {
  byte_.line = static_cast<std::uint8_t>(byte_.line << 1 | (bit ? 1 : 0));
  byte_.part = static_cast<std::uint8_t>(byte_.part << 1 | (pull_ ? 0 : 1));
  ++bits_;
  if (bits_ % 4 == 0) end_nibble(time);
  if (bits_ == 8) end_byte(time);
}

void Monitor::begin_byte(Time time) {
  // An opcode stays with its parameter.
  if (!awaits_address() && chip_.phase() != Phase::Parameter) make_room(time, true);
  byte_ = {.phase = chip_.phase()};
  first_bit_ = time;
  byte_address_ = chip_.state().address;
}

void Monitor::end_nibble(Time time) {
  if (byte_.phase != Phase::Data && byte_.phase != Phase::Read) return;
  const auto kind = byte_.phase == Phase::Data ? Effect::Kind::Write : Effect::Kind::Read;
  Effect* run = run_of(kind);
  if (run == nullptr) {
    run = &add_effect(kind, time, 0);
    run->address = byte_address_;
  }
  ++run->nibbles;
  if (kind == Effect::Kind::Read) return;
  last_write_ = time;
  const int next = chip_.state().address;
  const int address = (next == 0 ? chip_.part().addresses : next) - 1;
  tell(&BusListener::on_nibble, *run, address, byte_.line & 0xf);
}

void Monitor::end_byte(Time time) {
  byte_.time = time;
  // When nobody answers a read address, only the host can put a zero on the line.
  if (!message_.has_sender && byte_.line != 0xff) message_.host_reads = false;
  byte_.from_host = !message_.host_reads;
  if (awaits_address()) {
    message_.address = byte_.line;
    message_.compared = is_own_address(byte_.line);
    message_.host_reads = (byte_.line & 1) != 0;
    message_.has_sender = chip_.phase() == Phase::Read;
  }
  // The ninth bit settles this, if there is one.
  byte_.part_ack = chip_.pulls_sda();

  bytes().push_back(byte_);
  ++byte_count_;
  time_in_bytes_ += time - first_bit_;
  explain_byte(time);
  if (is_i2c()) return;
  bits_ = 0;
  tell(&BusListener::on_byte, byte_);
}

void Monitor::explain_byte(Time time) {
  switch (byte_.phase) {
    case Phase::Address:
    case Phase::Idle:
      if (chip_.phase() != Phase::Idle) break;
      if (Effect* run = run_of(Effect::Kind::Ignored)) {
        ++run->count;
      } else {
        add_effect(Effect::Kind::Ignored, time, 1);
      }
      break;
    case Phase::Command:
    case Phase::Parameter:
      if (chip_.phase() != Phase::Parameter) {
        Effect& effect =
            add_effect(Effect::Kind::Command, time, byte_.phase == Phase::Parameter ? 2 : 1);
        effect.command = chip_.command();
        effect.value = byte_.line;
        effect.address = golden::requested_address(effect.settings, byte_.line);
        tell_effects();
      }
      break;
    case Phase::Data:
    case Phase::Read:
      ++transfer_.effects.back().count;
      break;
  }
}

void Monitor::take_acknowledge(bool low) {
  bits_ = 0;
  BusByte& byte = bytes().back();
  byte.answered = true;
  byte.line_ack = low;
  byte.part_ack = pull_;
  if (byte.phase == Phase::Address && low) message_.has_sender = true;
  if (captured_ && message_.compared && byte.phase != Phase::Idle) compare_with_capture(byte);
  tell(&BusListener::on_byte, byte);
}

void Monitor::compare_with_capture(const BusByte& byte) {
  Difference difference{Difference::Kind::ReadData, byte, byte_address_};
  if (byte.phase == Phase::Read ? byte.line == byte.part : byte.line_ack == byte.part_ack) return;
  if (byte.phase == Phase::Address) {
    difference.kind = Difference::Kind::Address;
    message_.compared = false;  // All the rest would differ for that one reason.
  } else if (byte.phase != Phase::Read) {
    difference.kind = Difference::Kind::Acknowledge;
  }
  transfer_.differences.push_back(difference);
  tell(&BusListener::on_difference, difference);
}

void Monitor::end_message(Time time, bool by_host) {
  if (bits_ == 8) tell(&BusListener::on_byte, bytes().back());
  const int loose = std::exchange(bits_, 0) % 8;
  for (int bit = loose - 1; bit >= 0; --bit) {
    transfer_.messages.back().loose_bits += (byte_.line >> bit & 1) != 0 ? '1' : '0';
  }
  tell_effects();
  if (!by_host) return;

  const Phase phase = chip_.phase();
  const int unit = phase == Phase::Data || phase == Phase::Read ? 4 : 8;
  if (phase == Phase::Idle) return;
  if (phase == Phase::Parameter || loose % unit != 0) {
    Effect& cut = add_effect(Effect::Kind::CutShort, time, phase == Phase::Parameter ? 1 : 0);
    cut.cut_in = phase;
    cut.command = chip_.command();
  } else if (loose == 0 && bytes().size() == 1 && bytes()[0].phase == Phase::Address) {
    add_effect(Effect::Kind::Probe, bytes()[0].time, 1);
  }
  tell_effects();
}

void Monitor::end_transfer(Time time, Transfer::Ending ending) {
  if (!open_) return;
  end_message(time, ending == Transfer::Ending::Complete);
  open_ = false;
  hand_over(time, ending);
}

void Monitor::make_room(Time time, bool within_message) {
  const std::size_t items =
      transfer_.messages.size() + transfer_.effects.size() + transfer_.differences.size();
  if (byte_count_ < kMostBytesAtOnce && items < kMostItemsAtOnce) return;
  tell_effects();
  hand_over(time, Transfer::Ending::Continues);
  transfer_.start = time;
  transfer_.continued = within_message;
  if (within_message) transfer_.messages.emplace_back();
}

void Monitor::hand_over(Time time, Transfer::Ending ending) {
  transfer_.end = time;
  transfer_.ending = ending;
  transfer_.state = chip_.state();
  const auto bit_periods = static_cast<Time>(7 * byte_count_);
  transfer_.bit_period = bit_periods == 0 ? 0 : time_in_bytes_ / bit_periods;
  tell(&BusListener::on_transfer, transfer_);

  transfer_.continued = false;
  transfer_.messages.clear();
  transfer_.effects.clear();
  transfer_.differences.clear();
  effects_told_ = 0;
  byte_count_ = 0;
  time_in_bytes_ = 0;
}

void Monitor::tell_effects() {
  while (effects_told_ < transfer_.effects.size()) {
    tell(&BusListener::on_effect, transfer_, transfer_.effects[effects_told_++]);
  }
}

// The effect takes in the last `count` bytes.
Effect& Monitor::add_effect(Effect::Kind kind, Time time, std::size_t count) {
  return transfer_.effects.emplace_back(Effect{.kind = kind,
                                               .time = time,
                                               .message = transfer_.messages.size() - 1,
                                               .first = bytes().size() - count,
                                               .count = count,
                                               .settings = chip_.state().settings});
}

// The latest effect, if it is of that kind and in the present message.
Effect* Monitor::run_of(Effect::Kind kind) {
  if (transfer_.effects.empty()) return nullptr;
  Effect& last = transfer_.effects.back();
  return last.kind == kind && last.message + 1 == transfer_.messages.size() ? &last : nullptr;
}

}  // namespace segdrv
