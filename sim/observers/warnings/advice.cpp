#include "sim/observers/warnings/advice.hpp"

#include <fmt/core.h>

#include <vector>

#include "sim/base/text.hpp"
#include "sim/observers/trace/describe.hpp"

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
std::string address_advice(const PartSpec& part, const History::Traffic& traffic) {
  const int own = part.bus.address_byte();
  if (traffic.address_bytes[own + 1]) {
    return fmt::format("{} is a read, which {} does not answer: send {}.", hex_h(own + 1),
                       part.name, hex_h(own));
  }
  // An address scan has the tell-tale addresses in it by chance.
  const bool is_scan = traffic.address_bytes.count() > kMostAddressesListed;
  for (const auto& [address, advice] : {std::pair{own >> 1, &unshifted_address_advice},
                                        {own << 1 & 0xff, &twice_shifted_address_advice}}) {
    if (traffic.address_bytes[address] && !traffic.followed_by_bytes[address] && !is_scan) {
      return fmt::format("Unless it was meant for another device, {}", advice(part.bus));
    }
  }
  return fmt::format("Send to {} (7-bit {}).", hex_h(own), hex_h(own >> 1));
}

std::string explain_no_byte(const History& history) {
  const BusSpec& bus = history.part->bus;
  switch (bus.framing) {
    case Framing::Select:
      return bus.named(
          fmt::format("$CLOCK ran, but no byte came while $SELECT was low. $SELECT is active low: "
                      "check {}its polarity.",
                      history.captured ? "its channel (--map) and " : ""));
    case Framing::I2c:
      return bus.named(
          fmt::format("$CLOCK ran, but no START was followed by an address. Check that $CLOCK and "
                      "$DATA are not "
                      "swapped{}, and that the bus is I2C.",
                      history.captured ? " (--map)" : ""));
  }
  return {};
}

}  // namespace

std::string command_for(const PartSpec& part, Intent intent) {
  const Spelling spelling = spell(part, intent);
  return fmt::format("{} {}", spelling.name, spelling.code);
}

std::string unshifted_address_advice(const BusSpec& bus) {
  return fmt::format(
      "{} is the 7-bit address sent unshifted: this driver wants the address byte, {}.",
      hex_h(bus.address_byte() >> 1), hex_h(bus.address_byte()));
}

std::string twice_shifted_address_advice(const BusSpec& bus) {
  const int own = bus.address_byte();
  return fmt::format("{} is {} shifted once more: this driver wants the 7-bit address, {}.",
                     hex_h(own << 1 & 0xff), hex_h(own), hex_h(own >> 1));
}

std::string late_capture_advice(const History& history) {
  const bool saw_start = history.part->has_software_reset ? history.was_reset : history.was_on;
  if (!history.captured || saw_start) return "";
  return " If the capture begins after initialization, play that first with --before SCRIPT.";
}

std::optional<std::string> explain_traffic_while_off(const History& history) {
  if (!history.slept_through_traffic() || history.commands > 0) return std::nullopt;
  return "No command came while the part had its supply. Send them after power-on.";
}

std::string explain_never_addressed(const History& history, const Slip& slip) {
  if (auto cause = explain_traffic_while_off(history)) return *cause;
  const PartSpec& part = *history.part;
  const std::bitset<256>& seen = history.traffic.address_bytes;
  if (seen.none()) return explain_no_byte(history);
  return fmt::format("No transfer was for {}; the address bytes seen were {}. {}", part.name,
                     list_address_bytes(seen),
                     slip.value_or(address_advice(part, history.traffic)));
}

std::string display_on_advice(const History& history, const FamilyChecks& family,
                              const Slip& slip) {
  if (slip) return *slip;
  const PartSpec& part = *history.part;
  const std::string display_on = command_for(part, Intent::DisplayOn);
  if (Slip swallowed = family.display_on_taken_as_data()) return *swallowed;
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
  if (part.has(Pin::Select) && history.last_write && !history.pins.select()) {
    return fmt::format(
        "{} is still low, and no command can follow display data until it has risen. Raise it, "
        "then send {}.{}",
        part.bus.pin(Pin::Select).label, display_on,
        history.was_on ? "" : late_capture_advice(history));
  }
  return fmt::format("Send {}.{}", display_on, history.was_on ? "" : late_capture_advice(history));
}

std::string list_addresses(const PartSpec& part, const std::function<int(int address)>& cells) {
  std::vector<std::string> runs;
  for (int address = 0; address < part.addresses; ++address) {
    if (cells(address) == 0) continue;
    const int first = address;
    while (address + 1 < part.addresses && cells(address + 1) != 0) ++address;
    runs.push_back(first == address ? hex_h(first) : hex_h(first) + "-" + hex_h(address));
  }
  return join(runs);
}

}  // namespace segdrv
