#include "sim/bus/monitor.hpp"

#include <algorithm>
#include <utility>

#include "sim/part/family.hpp"

namespace segdrv {

namespace {

// Enough for a write of the whole RAM.
constexpr std::size_t kUsualBytes = 24;

}  // namespace

Monitor::Monitor(const PartSpec& part)
    : part_(&part), sampler_(part.bus, *this), decoder_(part.family->make_decoder(part)) {
  transfer_.has_acks = part.bus.acknowledges;
}

void Monitor::set_power(Time time, bool on) {
  sampler_.restart(time);
  powered_ = on;
}

[[gnu::flatten]] void Monitor::on_inputs(Time time, Pins inputs) {
  inputs_ = inputs;
  update_line(time, cycle_at(time));
}

void Monitor::on_outputs(Time time, const OutputPins& outputs) {
  if (outputs.sda_pull == pull_ && sampler_.at_rest()) return;
  // An output changes after its edge, so the next one is the first to sample it.
  const Cycle cycle = cycle_at(time) + 1;
  sampler_.run_to(cycle);
  if (std::exchange(pull_, outputs.sda_pull) != outputs.sda_pull) update_line(time, cycle);
}

void Monitor::update_line(Time time, Cycle cycle) {
  Pins line = inputs_;
  if (pull_ && !captured_) line.set(Pin::Data, false);
  if (!powered_) line.set(Pin::Reset, false);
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
    last_bit_.reset();
  }
  open_ = true;
  transfer_.unpowered = !powered_;
  transfer_.messages.emplace_back().bytes.reserve(kUsualBytes);
  message_ = {};
  if (powered_) decoder_->start();
  tell(&BusListener::on_start, time);
}

void Monitor::on_stop(Time time) {
  end_transfer(time, Transfer::Ending::Complete);
  message_ = {};
  decoder_->stop();
  tell(&BusListener::on_stop, time);
}

void Monitor::on_power_on_reset(Time time) {
  end_transfer(time, Transfer::Ending::Reset);
  message_ = {};
  decoder_ = part_->family->make_decoder(*part_);
  tell(&BusListener::on_power_on_reset, time);
}

void Monitor::on_bit(Time time, bool bit) {
  if (open_ && bits_ == 0) begin_byte(time);
  ++message_.pulses;
  if (open_) bits_ == 8 ? take_acknowledge(!bit) : take_data_bit(time, bit);
  last_bit_ = time;
  if (is_for_another()) last_bit_.reset();
  tell(&PulseListener::on_bit, time, bit);
}

inline void Monitor::take_data_bit(Time time, bool bit) {
  byte_.line = static_cast<std::uint8_t>(byte_.line << 1 | (bit ? 1 : 0));
  byte_.part = static_cast<std::uint8_t>(byte_.part << 1 | (pull_ ? 0 : 1));
  if (byte_.refused) return take_refused_bit(time);
  field_ = field_ << 1 | (bit ? 1U : 0U);
  Decoder::Meaning meaning;
  if (++field_bits_ == decoder_->due().bits) {
    field_bits_ = 0;
    meaning = decoder_->take(std::exchange(field_, 0));
  }
  const bool byte_is_whole = ++bits_ == 8;
  if (byte_is_whole) end_byte(time, meaning.acknowledged);
  if (meaning.effect != nullptr) explain(time, meaning);
  if (!byte_is_whole || transfer_.has_acks) return;
  bits_ = 0;
  tell(&BusListener::on_byte, byte_);
}

void Monitor::take_refused_bit(Time time) {
  if (++bits_ < 8) return;
  if (awaits_address()) decoder_->stop();
  end_byte(time, false);
  const Effect ignored{.kind = Effect::Kind::Ignored, .bits = 8, .mode = decoder_->mode()};
  explain(time, {&ignored});
}

void Monitor::begin_byte(Time time) {
  const Field& due = decoder_->due();
  // An opcode stays with its parameter.
  if (!awaits_address() && due.lead == 0) make_room(time, true);
  byte_ = {.refused = refusing_, .use = due.use};
  first_bit_ = time;
  if (due.use == Use::Read && captured_) read_address_ = decoder_->status().address;
}

void Monitor::end_byte(Time time, bool acknowledged) {
  byte_.time = time;
  // When nobody answers a read address, only the host can put a zero on the line.
  if (!message_.has_sender && byte_.line != 0xff) message_.host_reads = false;
  byte_.from_host = !message_.host_reads;
  if (awaits_address()) {
    message_.address = byte_.line;
    message_.compared = part_->bus.is_own_address(byte_.line);
    message_.host_reads = (byte_.line & 1) != 0;
    message_.has_sender = decoder_->due().use == Use::Read;
  }
  // The ninth bit settles this, if there is one.
  byte_.part_ack = message_.accepted = acknowledged;

  bytes().push_back(byte_);
  ++byte_count_;
  time_in_bytes_ += time - first_bit_;
}

void Monitor::explain(Time time, const Decoder::Meaning& meaning) {
  const Effect& effect = *meaning.effect;
  if (effect.kind == Effect::Kind::Command) {
    add_effect(effect, time, message_bits());
    return tell_effects();
  }
  Effect* run = run_of(effect.kind);
  if (run == nullptr) {
    run = &add_effect(effect, time, message_bits());
  } else {
    run->bits += effect.bits;
    run->addresses += effect.addresses;
  }
  if (effect.kind == Effect::Kind::Write) last_write_ = time;
  for (const RamWrite write : meaning.writes) tell(&BusListener::on_write, *run, write);
}

void Monitor::take_acknowledge(bool low) {
  decoder_->acknowledge(low);
  bits_ = 0;
  BusByte& byte = bytes().back();
  byte.answered = true;
  byte.line_ack = low;
  byte.part_ack = pull_;
  if (byte.use == Use::BusAddress && low) message_.has_sender = true;
  if (captured_ && message_.compared && byte.use != Use::Nothing) compare_with_capture(byte);
  tell(&BusListener::on_byte, byte);
}

void Monitor::compare_with_capture(const BusByte& byte) {
  Difference difference{Difference::Kind::ReadData, byte, read_address_};
  const bool clone_acks = difference.byte.part_ack = byte.part_ack || byte.refused;
  if (byte.use == Use::Read ? byte.line == byte.part : byte.line_ack == clone_acks) return;
  if (byte.use == Use::BusAddress) {
    difference.kind = Difference::Kind::Address;
    message_.compared = false;  // All the rest would differ for that one reason.
  } else if (byte.use != Use::Read) {
    difference.kind = Difference::Kind::Acknowledge;
  }
  transfer_.differences.push_back(difference);
  tell(&BusListener::on_difference, difference);
}

void Monitor::on_read_request(Time time) {
  const Decoder::Meaning meaning = decoder_->read();
  if (!meaning.acknowledged) return;
  read_due_ = meaning.effect != nullptr ? ReadDue::LastBit : ReadDue::Bit;
  if (meaning.effect == nullptr) return;
  if (transfer_.messages.back().reads.size() >= kMostItemsAtOnce) {
    keep_loose_bits();
    split(time, true);
  }
  read_address_ = meaning.effect->address;
  explain(time, meaning);
}

void Monitor::on_read_bit(Time time, bool bit) {
  const ReadDue due = std::exchange(read_due_, ReadDue::Nothing);
  if (due == ReadDue::Nothing) return;
  nibble_.line = (nibble_.line << 1 | (bit ? 1 : 0)) & 0xf;
  nibble_.part = (nibble_.part << 1 | (pull_ ? 0 : 1)) & 0xf;
  if (due != ReadDue::LastBit) return;
  nibble_.after = message_bits();
  tell(&BusListener::on_read, transfer_.messages.back().reads.emplace_back(nibble_));
  if (!captured_) return;
  compare_with_capture(
      {.time = time, .line = nibble_.line, .part = nibble_.part, .use = Use::Read});
}

void Monitor::keep_loose_bits() {
  for (int bit = std::exchange(bits_, 0) % 8 - 1; bit >= 0; --bit) {
    transfer_.messages.back().loose_bits += (byte_.line >> bit & 1) != 0 ? '1' : '0';
  }
}

void Monitor::end_message(Time time, bool by_host) {
  if (bits_ == 8) tell(&BusListener::on_byte, bytes().back());
  const std::size_t size = message_bits();
  keep_loose_bits();
  read_due_ = ReadDue::Nothing;
  const Field& due = decoder_->due();
  const int begun = due.lead + std::exchange(field_bits_, 0);
  // Zeros that fill the last byte are all that an SPI controller can do.
  const bool is_padding =
      std::exchange(field_, 0) == 0 && !part_->bus.in_bytes() && size % 8 == 0 && begun < 8;
  tell_effects();
  if (!by_host || due.use == Use::Nothing) return;

  if (begun > 0) {
    add_effect({.kind = Effect::Kind::CutShort,
                .cut_in = is_padding ? Use::Nothing : due.use,
                .name = due.name,
                .lead = due.lead,
                .bits = static_cast<std::size_t>(begun),
                .mode = decoder_->mode()},
               time, size);
  } else if (size == 8 && bytes()[0].use == Use::BusAddress) {
    add_effect({.kind = Effect::Kind::Probe, .bits = size, .mode = decoder_->mode()},
               bytes()[0].time, size);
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
  if (byte_count_ >= kMostBytesAtOnce || items >= kMostItemsAtOnce) split(time, within_message);
}

void Monitor::split(Time time, bool within_message) {
  tell_effects();
  hand_over(time, Transfer::Ending::Continues);
  transfer_.start = time;
  transfer_.continued = within_message;
  if (within_message) transfer_.messages.emplace_back();
}

void Monitor::hand_over(Time time, Transfer::Ending ending) {
  transfer_.end = time;
  transfer_.ending = ending;
  transfer_.status = decoder_->status();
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

// A field that began in an earlier piece of the message keeps only the bits of this one.
Effect& Monitor::add_effect(Effect effect, Time time, std::size_t end_bit) {
  effect.time = time;
  effect.message = transfer_.messages.size() - 1;
  effect.bits = std::min(effect.bits, end_bit);
  effect.first_bit = end_bit - effect.bits;
  return transfer_.effects.emplace_back(effect);
}

std::size_t Monitor::message_bits() const {
  return 8 * transfer_.messages.back().bytes.size() + bits_ % 8;
}

// The latest effect, if it is of that kind and in the present message.
Effect* Monitor::run_of(Effect::Kind kind) {
  if (transfer_.effects.empty()) return nullptr;
  Effect& last = transfer_.effects.back();
  return last.kind == kind && last.message + 1 == transfer_.messages.size() ? &last : nullptr;
}

}  // namespace segdrv
