#include "sim/observers/trace/transfer_builder.hpp"

#include <utility>

#include "sim/observers/trace/describe.hpp"

namespace segdrv {

using golden::Phase;

TransferBuilder::TransferBuilder(const Part& part, std::function<void(const Transfer&)> on_transfer)
    : part_(&part), on_transfer_(std::move(on_transfer)), chip_(part) {
  transfer_.bus = part.bus;
}

void TransferBuilder::on_start(Time time) {
  if (open_) {
    end_message(time, true);
    make_room(time, false);
  } else {
    transfer_.start = time;
  }
  open_ = true;
  transfer_.messages.emplace_back();
  message_ = {.addressed = part_->bus != Bus::I2c};
  chip_.start();
}

void TransferBuilder::on_stop(Time time) {
  if (open_) {
    end_message(time, true);
    hand_over(time, Transfer::Ending::Complete);
  }
  chip_.stop();
}

void TransferBuilder::on_power_on_reset(Time time) {
  if (open_) {
    end_message(time, false);
    hand_over(time, Transfer::Ending::Reset);
  }
  chip_ = golden::Chip(*part_);
}

void TransferBuilder::finish(Time time) {
  if (!open_) return;
  end_message(time, false);
  hand_over(time, Transfer::Ending::Open);
}

void TransferBuilder::on_bit(Time time, bool bit) {
  if (open_ && bits_ == 0) begin_byte(time);
  chip_.clock(bit);
  if (!open_) return;
  if (bits_ == 8) {
    take_acknowledge(!bit);
    return;
  }
  byte_.line = static_cast<std::uint8_t>(byte_.line << 1 | (bit ? 1 : 0));
  byte_.part = static_cast<std::uint8_t>(byte_.part << 1 | (pull_ ? 0 : 1));
  ++bits_;
  if (bits_ % 4 == 0) end_nibble(time);
  if (bits_ == 8) end_byte(time);
}

void TransferBuilder::begin_byte(Time time) {
  // An opcode stays with its parameter.
  if (message_.addressed && chip_.phase() != Phase::Parameter) make_room(time, true);
  byte_ = {.phase = chip_.phase()};
  first_bit_ = time;
  byte_address_ = chip_.state().address;
}

void TransferBuilder::end_nibble(Time time) {
  if (byte_.phase != Phase::Data && byte_.phase != Phase::Read) return;
  const auto kind = byte_.phase == Phase::Data ? Effect::Kind::Write : Effect::Kind::Read;
  Effect* run = run_of(kind);
  if (run == nullptr) {
    run = &add_effect(kind, time, 0);
    run->address = byte_address_;
  }
  ++run->nibbles;
}

void TransferBuilder::end_byte(Time time) {
  byte_.time = time;
  // When nobody answers a read address, only the host can put a zero on the line.
  if (!message_.has_sender && byte_.line != 0xff) message_.host_reads = false;
  byte_.from_host = !message_.host_reads;
  if (!message_.addressed) {
    message_ = {.addressed = true,
                .own = is_own_address(byte_.line),
                .host_reads = (byte_.line & 1) != 0,
                .has_sender = chip_.phase() == Phase::Read};
  }
  // The ninth bit settles this, if there is one.
  byte_.part_ack = chip_.pulls_sda();

  bytes().push_back(byte_);
  ++byte_count_;
  time_in_bytes_ += time - first_bit_;
  explain_byte(time);
  if (part_->bus != Bus::I2c) bits_ = 0;
}

void TransferBuilder::explain_byte(Time time) {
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
      }
      break;
    case Phase::Data:
    case Phase::Read:
      ++transfer_.effects.back().count;
      break;
  }
}

void TransferBuilder::take_acknowledge(bool low) {
  bits_ = 0;
  BusByte& byte = bytes().back();
  byte.answered = true;
  byte.line_ack = low;
  byte.part_ack = pull_;
  if (byte.phase == Phase::Address && low) message_.has_sender = true;
  if (!captured_ || !message_.own || byte.phase == Phase::Idle) return;

  if (byte.phase == Phase::Read) {
    if (byte.line == byte.part) return;
    transfer_.differences.push_back({Difference::Kind::ReadData, byte, byte_address_});
  } else if (byte.line_ack != byte.part_ack) {
    // After a different answer to the address, all the rest would differ for that one reason.
    message_.own = byte.phase != Phase::Address;
    transfer_.differences.push_back(
        {message_.own ? Difference::Kind::Acknowledge : Difference::Kind::Address, byte});
  }
}

void TransferBuilder::end_message(Time time, bool by_host) {
  const int loose = std::exchange(bits_, 0) % 8;
  for (int bit = loose - 1; bit >= 0; --bit) {
    transfer_.messages.back().loose_bits += (byte_.line >> bit & 1) != 0 ? '1' : '0';
  }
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
}

void TransferBuilder::make_room(Time time, bool within_message) {
  const std::size_t items =
      transfer_.messages.size() + transfer_.effects.size() + transfer_.differences.size();
  if (byte_count_ < kMostBytesAtOnce && items < kMostItemsAtOnce) return;
  hand_over(time, Transfer::Ending::Continues);
  open_ = true;
  transfer_.start = time;
  transfer_.continued = within_message;
  if (within_message) transfer_.messages.emplace_back();
}

void TransferBuilder::hand_over(Time time, Transfer::Ending ending) {
  open_ = false;
  transfer_.end = time;
  transfer_.ending = ending;
  transfer_.state = chip_.state();
  const auto bit_periods = static_cast<Time>(7 * byte_count_);
  transfer_.bit_period = bit_periods == 0 ? 0 : time_in_bytes_ / bit_periods;
  transfer_.decoded = describe(*part_, transfer_);
  on_transfer_(transfer_);

  transfer_.continued = false;
  transfer_.messages.clear();
  transfer_.effects.clear();
  transfer_.differences.clear();
  byte_count_ = 0;
  time_in_bytes_ = 0;
}

// The effect takes in the last `count` bytes.
Effect& TransferBuilder::add_effect(Effect::Kind kind, Time time, std::size_t count) {
  return transfer_.effects.emplace_back(Effect{.kind = kind,
                                               .time = time,
                                               .message = transfer_.messages.size() - 1,
                                               .first = bytes().size() - count,
                                               .count = count,
                                               .settings = chip_.state().settings});
}

// The latest effect, if it is of that kind and in the present message.
Effect* TransferBuilder::run_of(Effect::Kind kind) {
  if (transfer_.effects.empty()) return nullptr;
  Effect& last = transfer_.effects.back();
  return last.kind == kind && last.message + 1 == transfer_.messages.size() ? &last : nullptr;
}

}  // namespace segdrv
