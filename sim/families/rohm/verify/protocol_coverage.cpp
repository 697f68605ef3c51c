#include <utility>

#include "sim/families/rohm/verify/collector.hpp"

namespace segdrv::rohm {

using golden::Command;
using golden::Phase;

constexpr int kLastBit = 7;
constexpr int kAcknowledgeBit = 8;

void ProtocolCoverage::on_pins(Pins inputs) {
  const Pins moved = inputs ^ std::exchange(last_, inputs);
  if (moved.select()) deselected_clocks_ = 0;
  if (moved.clock() && inputs.clock() && inputs.select() && ++deselected_clocks_ == 8) {
    coverage_.sample(Cross::Sequence, Sequence::ClocksWhileDeselected);
  }
}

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
  if (by == CutBy::Start) before_.start();
  if (by == CutBy::Stop) before_.stop();
  if (by == CutBy::Reset) before_ = golden::Chip(part_);
}

void ProtocolCoverage::on_bit(Time /*time*/, bool bit) {
  if (before_.phase() == Phase::Read) on_read_bit(bit);
  if (before_.phase() == Phase::Data && before_.bits() % 4 == 3) on_nibble();
  before_.clock(bit);
  message_.address_only = before_.phase() == Phase::Command && monitor_.address_byte() &&
                          monitor_.pulses() == kAcknowledgeBit + 1;
}

void ProtocolCoverage::on_byte(const BusByte& byte) {
  if (byte.use == Use::BusAddress) coverage_.sample(Cross::AddressByte, byte.line);
  if (byte.use == Use::Command && before_.phase() != Phase::Parameter) {
    coverage_.sample(Cross::Opcode, byte.line);
  }
  if (byte.use == Use::Nothing && byte.line == kI2cAddressByte &&
      !monitor_.part().bus.is_own_address(monitor_.address_byte().value_or(kI2cAddressByte))) {
    coverage_.sample(Cross::Sequence, Sequence::AddressInOthersData);
  }
}

void ProtocolCoverage::on_effect(const Transfer& /*transfer*/, const Effect& effect) {
  if (effect.kind != Effect::Kind::Command) return;
  const auto command = static_cast<Command>(effect.code);
  if (message_.command) coverage_.sample(Cross::CommandOrder, command, *message_.command);
  message_.command = command;
  message_.software_reset = message_.software_reset || effect.is(Effect::Role::Reset);

  if (command == Command::Adset) {
    message_.address_set = true;
    coverage_.sample(Cross::AddressSet, effect.address,
                     monitor_.decoder().due().use == Use::Command);
  } else if (takes_parameter(part_, command)) {
    const int which = command == Command::Modeset ? 0 : command == Command::Disctl ? 1 : 2;
    coverage_.sample(Cross::Parameter, which, effect.value & 0x0f, effect.value > 0x0f);
  }
}

void ProtocolCoverage::on_nibble() {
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

}  // namespace segdrv::rohm
