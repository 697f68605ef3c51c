#include "sim/observers/warnings/advice.hpp"

#include <fmt/core.h>

#include <vector>

#include "sim/base/text.hpp"
#include "sim/observers/trace/describe.hpp"
#include "sim/observers/warnings/wire_slips.hpp"

namespace segdrv {
namespace {

constexpr std::size_t kMostAddressesListed = 12;

std::string list_address_bytes(const std::bitset<256>& seen) {
  std::vector<std::string> bytes;
  for (int byte = 0; byte < 256 && bytes.size() < kMostAddressesListed; ++byte) {
    if (seen[byte]) bytes.push_back(fmt::format("{} (7-bit {})", hex_h(byte), hex_h(byte >> 1)));
  }
  const std::size_t more = seen.count() - bytes.size();
  return join(bytes) + (more == 0 ? "" : fmt::format(" and {} more", more));
}

// A host that stops at the NACK leaves no bytes to try a slip on, so that is only a guess.
std::string address_advice(const Part& part, const History::Traffic& traffic) {
  if (traffic.address_bytes[kI2cAddressByte + 1]) {
    return fmt::format("7Dh is a read, which {} does not answer: send 7Ch.", part.name);
  }
  // An address scan has the tell-tale addresses in it by chance.
  const bool is_scan = traffic.address_bytes.count() > kMostAddressesListed;
  for (const auto& [address, advice] : {std::pair{kI2cAddressByte >> 1, kUnshiftedAddress},
                                        {kI2cAddressByte << 1, kTwiceShiftedAddress}}) {
    if (traffic.address_bytes[address] && !traffic.followed_by_bytes[address] && !is_scan) {
      return fmt::format("Unless it was meant for another device, {}", advice);
    }
  }
  return "Send to 7Ch (7-bit 3Eh).";
}

std::string swallowed_advice(const Part& part, const History::SwallowedCommand& swallowed) {
  const Effect& after = swallowed.after;
  const std::string lead = fmt::format("{} at {} would turn it on, but was taken as display data",
                                       hex_h(swallowed.value), format_time(swallowed.time));
  if (after.is(golden::Command::Ramwr)) return lead + " after RAMWR: raise CSB before it.";
  if (after.is(golden::Command::Adset)) return lead + ": send it in a transfer of its own.";
  const bool may_be_address = part.bus == Bus::I2c && after.value == kI2cAddressByte;
  return fmt::format(
      "{} because {} before it has C = 0: {}send {} there.", lead, hex_h(after.value),
      may_be_address ? "if that is the address sent twice, leave it out, or else " : "",
      hex_h(after.value | golden::kCommandFollows));
}

}  // namespace

std::string bytes_for(const Part& part, golden::Intent intent) {
  std::vector<std::string> bytes;
  for (const std::uint8_t byte : spell(part, intent)) bytes.push_back(hex_h(byte));
  return join(bytes, " ");
}

std::string command_for(const Part& part, golden::Intent intent) {
  const golden::Command command = golden::classify(part, spell(part, intent).at(0));
  return fmt::format("{} {}", to_string(command), bytes_for(part, intent));
}

std::string late_capture_advice(const History& history) {
  if (!history.captured || history.was_reset) return "";
  return " If the capture begins after initialization, play that first with --before SCRIPT.";
}

std::optional<std::string> explain_traffic_while_off(const History& history) {
  if (!history.slept_through_traffic() || history.commands > 0) return std::nullopt;
  return "No command came while the part had its supply. Send them after power-on.";
}

std::string explain_never_addressed(const History& history, const Slip& slip) {
  if (auto cause = explain_traffic_while_off(history)) return *cause;
  const Part& part = *history.part;
  const std::bitset<256>& seen = history.traffic.address_bytes;
  if (part.bus == Bus::ThreeWire) {
    return fmt::format(
        "SCL ran, but no byte came while CSB was low. CSB is active low: check {}its polarity.",
        history.captured ? "its channel (--map) and " : "");
  }
  if (seen.none()) {
    return fmt::format(
        "SCL ran, but no START was followed by an address. Check that SCL and SDA are not "
        "swapped{}, and that the bus is I2C.",
        history.captured ? " (--map)" : "");
  }
  return fmt::format("No transfer was for {}; the address bytes seen were {}. {}", part.name,
                     list_address_bytes(seen),
                     slip.value_or(address_advice(part, history.traffic)));
}

std::string display_on_advice(const History& history, const Slip& slip) {
  if (slip) return *slip;
  const Part& part = *history.part;
  const std::string display_on = command_for(part, golden::Intent::DisplayOn);
  if (history.swallowed_on) return swallowed_advice(part, *history.swallowed_on);
  if (history.cut_command) {
    return fmt::format("A command was cut short at {}: send {} whole.",
                       format_time(history.cut_command->time), display_on);
  }
  // A driver for the other command set hits a defined opcode now and then.
  if (history.undefined_commands * 2 > history.commands) {
    return fmt::format(
        "Most of the commands are undefined on {}: check that the driver is meant for this part.",
        part.name);
  }
  if (part.bus == Bus::ThreeWire && history.last_write && !history.pins.csb) {
    return fmt::format(
        "CSB is still low, and no command can follow display data until it has risen. Raise it, "
        "then send {}.{}",
        display_on, history.was_on ? "" : late_capture_advice(history));
  }
  return fmt::format("Send {}.{}", display_on, history.was_on ? "" : late_capture_advice(history));
}

std::string list_addresses(const Nibbles& nibbles) {
  std::vector<std::string> runs;
  for (int address = 0; address < kMaxAddresses; ++address) {
    if (nibbles[address] == 0) continue;
    const int first = address;
    while (address + 1 < kMaxAddresses && nibbles[address + 1] != 0) ++address;
    runs.push_back(first == address ? hex_h(first) : hex_h(first) + "-" + hex_h(address));
  }
  return join(runs);
}

}  // namespace segdrv
