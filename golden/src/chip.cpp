#include "segdrv/golden/chip.hpp"

#include <array>

namespace segdrv::golden {
namespace {

constexpr int kNibbleBits = 4;
constexpr int kByteBits = 8;

constexpr int flag(bool set, int bit) { return set ? 1 << bit : 0; }

// No real part has more than `kMaxAddresses`, but a core may. Its model then takes the SEG lines of
// one block of that many addresses, and keeps them from index 0.
constexpr int cell(int address) { return address % kMaxAddresses; }

// Bit 3 is software reset, which is over before it can be read.
int first_register(const Settings& settings) {
  return flag(settings.bias == Bias::Half, 5) | flag(settings.external_clock, 4) | settings.blink;
}

int second_register(const Settings& settings) {
  return settings.rate << 6 | static_cast<int>(settings.power) << 4 |
         flag(settings.inversion == Inversion::Frame, 3) | flag(settings.display_on, 2) |
         flag(settings.all_on, 1) | flag(settings.all_off, 0);
}

}  // namespace

std::string_view to_string(Phase phase) {
  constexpr std::array kNames{"idle", "address", "command", "parameter", "data", "read"};
  return kNames.at(static_cast<std::size_t>(phase));
}

Chip::Chip(const Part& part) : part_(&part), state_{.settings = reset_settings(part)} {}

void Chip::load_ram(const Nibbles& ram) {
  for (int address = 0; address < part_->addresses; ++address) {
    if (part_->has_seg(address)) state_.ram[cell(address)] = ram[cell(address)] & 0xf;
  }
}

void Chip::start() { begin_byte(is_i2c() ? Phase::Address : Phase::Command); }

void Chip::stop() { begin_byte(Phase::Idle); }

bool Chip::write(std::uint8_t byte) {
  for (int bit = kByteBits - 1; bit >= 0; --bit) pulse((byte >> bit & 1) != 0);
  return is_i2c() && !pulse(true);
}

void Chip::write_bit(bool bit) {
  pulse(bit);
  if (bits_ == kByteBits) pulse(true);
}

std::uint8_t Chip::read(bool acknowledge) {
  int byte = 0;
  for (int bit = kByteBits - 1; bit >= 0; --bit) byte |= flag(pulse(true), bit);
  if (is_i2c()) pulse(!acknowledge);
  return static_cast<std::uint8_t>(byte);
}

/// Returns the line, which is low if either side pulls it.
bool Chip::pulse(bool from_host) {
  const bool line = from_host && !pulls_sda_;
  clock(line);
  return line;
}

void Chip::clock(bool sda) {
  if (phase_ == Phase::Idle) return;
  if (bits_ == kByteBits) {
    // The acknowledge of the read address is the part's own; later ones are the host's.
    const bool read_ends = phase_ == Phase::Read && !pulls_sda_ && sda;
    begin_byte(read_ends ? Phase::Idle : phase_);
  } else if (phase_ == Phase::Read) {
    send();
  } else {
    receive(sda);
  }
}

void Chip::begin_byte(Phase phase) {
  phase_ = phase;
  bits_ = 0;
  pulls_sda_ = phase == Phase::Read && !bit_to_send();
}

void Chip::receive(bool bit) {
  received_ = static_cast<std::uint8_t>(received_ << 1 | flag(bit, 0));
  ++bits_;
  if (phase_ == Phase::Data && bits_ % kNibbleBits == 0) store_nibble();
  if (bits_ < kByteBits) return;

  take_byte();
  if (is_i2c() && phase_ != Phase::Idle) {
    pulls_sda_ = true;
  } else {
    begin_byte(phase_);
  }
}

void Chip::send() {
  ++bits_;
  if (bits_ % kNibbleBits == 0 && !at_register()) next_address();
  pulls_sda_ = bits_ < kByteBits && !bit_to_send();
}

void Chip::take_byte() {
  if (phase_ == Phase::Address) {
    const bool read = part_->has_reads && received_ == kI2cAddressByte + 1;
    phase_ = received_ == kI2cAddressByte ? Phase::Command : read ? Phase::Read : Phase::Idle;
  } else if (phase_ == Phase::Command) {
    take_opcode();
  } else if (phase_ == Phase::Parameter) {
    run_command();
    phase_ = Phase::Command;
  }
}

void Chip::take_opcode() {
  command_ = classify(*part_, received_);
  if (takes_parameter(*part_, command_)) {
    phase_ = Phase::Parameter;
    return;
  }
  run_command();
  const bool data_follows = part_->commands == CommandSet::OneByte
                                ? (received_ & kCommandFollows) == 0
                                : command_ == Command::Ramwr;
  if (data_follows) phase_ = Phase::Data;
}

void Chip::run_command() {
  const int blink = state_.settings.blink;
  execute(*part_, command_, received_, state_);
  if (state_.settings.blink != blink) ++blink_changes_;
}

void Chip::store_nibble() {
  if (at_register()) state_.address = 0;
  if (part_->has_seg(state_.address)) state_.ram[cell(state_.address)] = received_ & 0xf;
  next_address();
}

void Chip::next_address() {
  if (++state_.address == part_->addresses) state_.address = 0;
}

bool Chip::bit_to_send() const {
  if (!at_register()) {
    const int nibble = part_->has_seg(state_.address) ? state_.ram[cell(state_.address)] : 0;
    return (nibble << bits_ % kNibbleBits & 0x8) != 0;
  }
  const int value = state_.address == part_->addresses ? first_register(state_.settings)
                                                       : second_register(state_.settings);
  return (value << bits_ & 0x80) != 0;
}

}  // namespace segdrv::golden
