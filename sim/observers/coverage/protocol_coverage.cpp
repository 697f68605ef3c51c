#include "sim/observers/coverage/collector.hpp"

namespace segdrv::verify {

using golden::Command;
using golden::Phase;

constexpr int kLastBit = 7;
constexpr int kAcknowledgeBit = 8;

void ProtocolCoverage::on_cut(CutBy by) {
  if (before_.bits() == kAcknowledgeBit) {
    coverage_.sample(Cross::CutAtAcknowledge, by);
  } else {
    coverage_.sample(Cross::Cut, by, before_.phase(), before_.bits());
  }
  if (by == CutBy::Stop && message_.address_only) {
    coverage_.sample(Cross::Sequence, Sequence::AddressAlone);
  }
  message_ = {};
  before_ = monitor_.chip();
}

void ProtocolCoverage::on_bit(Time /*time*/, bool bit) {
  if (before_.phase() == Phase::Read) on_read_bit(bit);
  before_ = monitor_.chip();
  message_.address_only = before_.phase() == Phase::Command && monitor_.address_byte() &&
                          monitor_.pulses() == kAcknowledgeBit + 1;
}

void ProtocolCoverage::on_byte(const BusByte& byte) {
  if (byte.phase == Phase::Address) coverage_.sample(Cross::AddressByte, byte.line);
  if (byte.phase == Phase::Command) coverage_.sample(Cross::Opcode, byte.line);
  if (byte.phase == Phase::Idle && byte.line == kI2cAddressByte &&
      !is_own_address(monitor_.address_byte().value_or(kI2cAddressByte))) {
    coverage_.sample(Cross::Sequence, Sequence::AddressInOthersData);
  }
}

void ProtocolCoverage::on_effect(const Transfer& /*transfer*/, const Effect& effect) {
  if (effect.kind != Effect::Kind::Command) return;
  const Command command = effect.command;
  if (message_.command) coverage_.sample(Cross::CommandOrder, command, *message_.command);
  message_.command = command;
  message_.software_reset = message_.software_reset || effect.is_software_reset();

  if (command == Command::Adset) {
    message_.address_set = true;
    coverage_.sample(Cross::AddressSet, effect.address, monitor_.chip().phase() == Phase::Command);
  } else if (takes_parameter(part_, command)) {
    const int which = command == Command::Modeset ? 0 : command == Command::Disctl ? 1 : 2;
    coverage_.sample(Cross::Parameter, which, effect.value & 0x0f, effect.value > 0x0f);
  }
}

void ProtocolCoverage::on_nibble(const Effect& /*write*/, int /*address*/, int /*nibble*/) {
  const int address = before_.state().address;
  if (address < part_.addresses) {
    coverage_.sample(Cross::Write, address, before_.bits() == kLastBit);
  } else {
    coverage_.sample(Cross::Sequence,
                     address == part_.addresses ? Sequence::DataAt24h : Sequence::DataAt25h);
  }
  if (++message_.nibbles > part_.addresses) coverage_.sample(Cross::Sequence, Sequence::Overrun);
  if (message_.software_reset) {
    coverage_.sample(Cross::Sequence, Sequence::DataAfterSoftwareReset);
  } else if (message_.nibbles == 1 && !message_.address_set && address != 0) {
    coverage_.sample(Cross::Sequence, Sequence::AddressCarriedOver);
  }
}

void ProtocolCoverage::on_read_bit(bool bit) {
  const int address = before_.state().address;
  const int register_number = address - part_.addresses;
  if (before_.bits() == kAcknowledgeBit) {
    if (!before_.pulls_sda()) coverage_.sample(Cross::ReadAnswer, register_number >= 0, bit);
    return;
  }
  if (before_.bits() % 4 == 3) coverage_.sample(Cross::Read, address, before_.bits() == kLastBit);
  if (register_number >= 0) {
    coverage_.sample(Cross::RegisterBit, 8 * register_number + before_.bits(),
                     !before_.pulls_sda());
  }
}

}  // namespace segdrv::verify
