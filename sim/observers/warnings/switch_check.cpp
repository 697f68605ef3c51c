#include "sim/observers/warnings/switch_check.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <bit>

#include "sim/observers/trace/describe.hpp"

namespace segdrv {
namespace {

constexpr int kFirstAddress = 0x70;

// A switch has a bit for each channel. A multiplexer has the channel's number, and an enable bit.
bool picks_a_channel(std::uint8_t setting) {
  return std::has_single_bit(setting) || (setting >= 0x03 && setting <= 0x0f) || setting == 0xff;
}

// A switch keeps the last byte. Hosts that must name a register give it 00h, 04h or the setting.
bool is_setting_after_filler(const BusMessage& message) {
  const auto& bytes = message.bytes;
  return bytes.size() == 3 && (bytes[0].line & 1) == 0 &&
         (bytes[1].line == 0x00 || bytes[1].line == 0x04 || bytes[1].line == bytes[2].line);
}

}  // namespace

void SwitchCheck::on_transfer(const Transfer& transfer) {
  for (const BusMessage& message : transfer.messages) {
    const bool is_rest = transfer.continued && &message == transfer.messages.data();
    if (is_rest || message.bytes.size() < 2) continue;
    const BusByte& address = message.bytes[0];
    // In a script, only the part is there to answer.
    if (history_->captured && !address.line_ack) continue;
    const int index = (address.line >> 1) - kFirstAddress;
    if (history_->part->bus.is_own_address(address.line)) {
      if (has_settings_) on_own_message(address);
    } else if (index >= 0 && index < std::ssize(devices_)) {
      on_message(devices_[index], message);
      has_settings_ = true;
    }
  }
}

void SwitchCheck::on_message(Device& device, const BusMessage& message) {
  const std::uint8_t value = message.bytes.back().line;
  if (message.bytes.size() > 2 && !is_setting_after_filler(message)) {
    device.is_no_switch = true;
  } else if ((message.bytes[0].line & 1) == 0) {
    device.setting = value;
    device.has_odd_setting |= value != 0 && !picks_a_channel(value);
  } else if (message.bytes[0].line_ack && device.setting) {
    // The high bits of one with four channels may tell of interrupts.
    const int kept = *device.setting <= 0x0f ? value & 0x0f : value;
    (kept == *device.setting ? device.reads_back : device.is_no_switch) = true;
  }
}

bool SwitchCheck::is_switch(const Device& device) {
  return device.was_open && !device.is_no_switch &&
         (device.reads_back || !device.has_odd_setting || device.picks.count() > 1);
}

void SwitchCheck::on_own_message(const BusByte& address) {
  for (Device& device : devices_) {
    if (!device.setting) continue;
    const Use use{address.time, *device.setting};
    device.bypassed = device.bypassed || use.setting == 0;
    device.was_open = device.was_open || use.setting != 0;
    if (picks_a_channel(use.setting)) device.picks.set(use.setting);
    if (!device.first) device.first = use;
    if (!device.other && use.setting != device.first->setting) device.other = use;
  }
}

void SwitchCheck::conclude(WarningLog& log) const {
  // With one switch, a part that answers while it is off is in front of it.
  const bool has_several = std::ranges::count_if(devices_, is_switch) > 1;
  for (const Device& device : devices_) {
    if (!is_switch(device) || !device.first || !device.other) continue;
    if (device.bypassed && !has_several) continue;
    log.add("bus-switch", device.other->time,
            fmt::format("The device at {} acts like an I2C switch. The part is addressed under its "
                        "setting {} at {}, and here under {}. If those reach two displays, the "
                        "glass shown is a mix of both.",
                        hex_h(kFirstAddress + static_cast<int>(&device - devices_.data())),
                        hex_h(device.first->setting), format_time(device.first->time),
                        hex_h(device.other->setting)));
  }
}

}  // namespace segdrv
