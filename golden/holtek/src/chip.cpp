#include "segdrv/golden/holtek/chip.hpp"

namespace segdrv::holtek {

std::optional<bool> Chip::read() {
  if (!part_->has_reads || (phase_ != Phase::Write && phase_ != Phase::Read)) return std::nullopt;
  const bool pixel = pixel_of(state_.ram[state_.address], read_position_);
  if (++read_position_ == kComs) {
    read_position_ = 0;
    if (phase_ == Phase::Read) next_address();
  }
  return pixel;
}

void Chip::load_ram(const Nibbles& ram) {
  for (int address = 0; address < kAddresses; ++address) {
    state_.ram[address] = part_->has_seg(address) ? ram[address] & 0xf : 0;
  }
}

WholeField Chip::finish_field() {
  WholeField field{.phase = phase_, .bits = pending_};
  pending_ = pending_count_ = 0;
  if (phase_ == Phase::Id) {
    phase_ = phase_after(field.bits);
  } else if (phase_ == Phase::Command) {
    field.command = execute(*part_, static_cast<std::uint8_t>(field.bits >> 1), state_.settings);
  } else if (phase_ == Phase::Write) {
    if (part_->has_seg(state_.address)) state_.ram[state_.address] = field.bits & 0xf;
    next_address();
  } else {
    state_.address = static_cast<std::uint8_t>(field.bits % kAddresses);
    phase_ = phase_ == Phase::WriteAddress ? Phase::Write : Phase::Read;
  }
  return field;
}

Phase Chip::phase_after(int id) const {
  if (id == 0b100) return Phase::Command;
  if (id == 0b101) return Phase::WriteAddress;
  return id == 0b110 && part_->has_reads ? Phase::ReadAddress : Phase::Ignored;
}

void Chip::next_address() {
  state_.address = static_cast<std::uint8_t>((state_.address + 1) % kAddresses);
  read_position_ = 0;
}

}  // namespace segdrv::holtek
