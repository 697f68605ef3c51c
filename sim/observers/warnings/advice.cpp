#include "sim/observers/warnings/advice.hpp"

#include <fmt/core.h>

#include <vector>

#include "sim/base/text.hpp"
#include "sim/observers/advice/slip.hpp"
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

// A host that stops at the NACK leaves no bytes to try a cure on.
std::string address_facts(const PartSpec& part, const History::Traffic& traffic) {
  const int own = part.bus.address_byte();
  if (traffic.address_bytes[own + 1])
    return fmt::format(" {} is a read, which {} does not answer.", hex_h(own + 1), part.name);
  std::string facts;
  // An address scan has the tell-tale addresses in it by chance.
  if (traffic.address_bytes.count() > kMostAddressesListed) return facts;
  for (int byte = 0; byte < 256; ++byte) {
    const auto how = advice::how_address_went_wrong(part.bus, byte);
    if (!how || !traffic.address_bytes[byte] || traffic.followed_by_bytes[byte]) continue;
    facts += fmt::format(" Unless it was meant for another device, {} {}.", hex_h(byte), *how);
  }
  return facts;
}

std::string explain_no_byte(const BusSpec& bus) {
  switch (bus.framing) {
    case Framing::Select:
      return bus.named(
          "$CLOCK ran, but no byte came while $SELECT was low. $SELECT is active low.");
    case Framing::I2c:
      return bus.named("$CLOCK ran, but no START was followed by an address.");
  }
  return {};
}

}  // namespace

std::string command_for(const PartSpec& part, Intent intent) {
  const Spelling spelling = spell(part, intent);
  return fmt::format("{} {}", spelling.name, spelling.code);
}

std::string late_capture_advice(const History& history) {
  const bool saw_start = history.part->has_software_reset ? history.was_reset : history.was_on;
  if (!history.captured || saw_start) return "";
  return " If the capture begins after initialization, play that first with --before SCRIPT.";
}

std::optional<std::string> explain_traffic_while_off(const History& history) {
  if (!history.slept_through_traffic() || history.commands > 0) return std::nullopt;
  return "No command came while the part had its supply.";
}

std::string explain_never_addressed(const History& history,
                                    const std::optional<std::string>& slip) {
  if (auto cause = explain_traffic_while_off(history)) return slip.value_or(*cause);
  const PartSpec& part = *history.part;
  const std::bitset<256>& seen = history.traffic.address_bytes;
  if (seen.none()) {
    return slip.value_or(explain_no_byte(part.bus) +
                         (history.captured ? " Check the channels (--map) and --chip." : ""));
  }
  const int own = part.bus.address_byte();
  return fmt::format(
      "No transfer was for {}; the address bytes seen were {}. Its own is {} (7-bit {}).{}",
      part.name, list_address_bytes(seen), hex_h(own), hex_h(own >> 1),
      slip ? " " + *slip : address_facts(part, history.traffic));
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
