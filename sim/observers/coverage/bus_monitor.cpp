#include "sim/observers/coverage/monitors.hpp"
#include "sim/sources/random/opcodes.hpp"

namespace segdrv::verify {
namespace {

constexpr int kLastBit = 7;
constexpr int kAcknowledgeBit = 8;
constexpr int kI2cByteClocks = 9;

ScanState state_of(const golden::Scan& scan) {
  const std::optional<golden::Frame>& frame = scan.frame();
  if (!frame) return ScanState::Resting;
  if (!frame->settings.display_on) return ScanState::Closing;
  return frame->blink_dark ? ScanState::BlinkDark : ScanState::Driving;
}

}  // namespace

bool completes_software_reset(const golden::Chip& before, const golden::Chip& after) {
  if (before.phase() != golden::Phase::Command || before.bits() != kLastBit) return false;
  return after.command() == golden::Command::Swrst ||
         (after.command() == golden::Command::Icset && (after.received() & kIcsetReset) != 0);
}

void BusMonitor::on_cut(CutBy by, const golden::Chip& before) {
  if (before.bits() == kAcknowledgeBit) {
    coverage_.sample(Cross::CutAtAcknowledge, by);
  } else {
    coverage_.sample(Cross::Cut, by, before.phase(), before.bits());
  }
  if (by == CutBy::Stop && before.phase() == golden::Phase::Command &&
      transfer_.bits == kI2cByteClocks) {
    coverage_.sample(Cross::Sequence, Sequence::AddressAlone);
  }
  transfer_ = {};
}

void BusMonitor::on_bit(bool bit, const golden::Chip& before) {
  using golden::Phase;
  const golden::Chip& chip = device_.chip();
  ++transfer_.bits;
  transfer_.latest_bits = (transfer_.latest_bits << 1 | (bit ? 1 : 0)) & 0xff;
  if (transfer_.foreign && transfer_.bits % kI2cByteClocks == kAcknowledgeBit &&
      transfer_.latest_bits == kI2cAddressByte) {
    coverage_.sample(Cross::Sequence, Sequence::AddressInOthersData);
  }

  if (before.phase() == Phase::Read) return on_read_bit(bit, before);
  if (before.phase() == Phase::Data && before.bits() % 4 == 3) return on_data_nibble(before);
  if (before.bits() != kLastBit) return;

  if (before.phase() == Phase::Address) {
    coverage_.sample(Cross::AddressByte, chip.received());
    transfer_.foreign = chip.phase() == Phase::Idle;
    return;
  }
  if (before.phase() == Phase::Command) coverage_.sample(Cross::Opcode, chip.received());
  if (chip.phase() != Phase::Parameter) on_command(chip.command(), before);
}

void BusMonitor::on_command(golden::Command command, const golden::Chip& before) {
  using golden::Command;
  const golden::Chip& chip = device_.chip();
  const std::uint8_t fields = chip.received();
  coverage_.sample(Cross::CommandInState, command, state_of(device_.scan()));
  if (transfer_.command) coverage_.sample(Cross::CommandOrder, command, *transfer_.command);
  transfer_.command = command;
  transfer_.software_reset = transfer_.software_reset || completes_software_reset(before, chip);

  if (command == Command::Adset) {
    transfer_.address_set = true;
    coverage_.sample(Cross::AddressSet, golden::requested_address(before.state().settings, fields),
                     chip.phase() == golden::Phase::Command);
  } else if (before.phase() == golden::Phase::Parameter) {
    const int which = command == Command::Modeset ? 0 : command == Command::Disctl ? 1 : 2;
    coverage_.sample(Cross::Parameter, which, fields & 0x0f, fields > 0x0f);
  }
}

void BusMonitor::on_data_nibble(const golden::Chip& before) {
  const int address = before.state().address;
  if (address < part_.addresses) {
    coverage_.sample(Cross::Write, address, before.bits() == kLastBit);
  } else {
    coverage_.sample(Cross::Sequence,
                     address == part_.addresses ? Sequence::DataAt24h : Sequence::DataAt25h);
  }
  if (++transfer_.nibbles > part_.addresses) coverage_.sample(Cross::Sequence, Sequence::Overrun);
  if (transfer_.software_reset) {
    coverage_.sample(Cross::Sequence, Sequence::DataAfterSoftwareReset);
  } else if (transfer_.nibbles == 1 && !transfer_.address_set && address != 0) {
    coverage_.sample(Cross::Sequence, Sequence::AddressCarriedOver);
  }
}

void BusMonitor::on_read_bit(bool bit, const golden::Chip& before) {
  const int address = before.state().address;
  const int register_number = address - part_.addresses;
  if (before.bits() == kAcknowledgeBit) {
    if (!before.pulls_sda()) coverage_.sample(Cross::ReadAnswer, register_number >= 0, bit);
    return;
  }
  if (before.bits() % 4 == 3) coverage_.sample(Cross::Read, address, before.bits() == kLastBit);
  if (register_number >= 0) {
    coverage_.sample(Cross::RegisterBit, 8 * register_number + before.bits(), !before.pulls_sda());
  }
}

}  // namespace segdrv::verify
