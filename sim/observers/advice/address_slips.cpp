// Slips in the address byte of a bus that has one.
#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "sim/observers/advice/slip.hpp"
#include "sim/observers/trace/describe.hpp"

namespace segdrv::advice {
namespace {

// More are an address scan.
constexpr std::size_t kMostAddressesTried = 12;

bool is_foreign(const Reading& message) {
  return !message.is_ours && !message.unpowered && message.body == 8;
}

bool is_never_addressed(const Scene& scene) {
  return std::ranges::none_of(scene.messages, &Reading::is_ours);
}

bool has_sound_commands(const Reading& message) {
  return message.undefined == 0 && (!message.data || message.address_command() != nullptr);
}

std::optional<Slip> wrong_address(const Scene& scene, const Reading& message, int byte) {
  if (!is_foreign(message) || message.bytes_from(0)[0] != byte) return std::nullopt;
  const int own = scene.part.bus.address_byte();
  const auto how = how_address_went_wrong(scene.part.bus, byte);
  // It may be another device's, so its bytes must suit this one.
  const Reading rest = scene.read_alone(message.from(8));
  return Slip{has_sound_commands(rest) && (how || is_never_addressed(scene)) ? Proof::Plain
                                                                             : Proof::Picture,
              fmt::format("{} begins with {}, which {}", message.name(), hex_h(byte),
                          how.value_or("is another address")),
              fmt::format("Send to {} (7-bit {})", hex_h(own), hex_h(own >> 1)),
              {scene.to_part(message.from(8))}};
}

std::optional<Slip> no_address(const Scene& scene, const Reading& message) {
  if (!is_foreign(message)) return std::nullopt;
  return Slip{Proof::Sense,
              fmt::format("{} begins with {}, which is not the part's address", message.name(),
                          hex_h(message.bytes_from(0)[0])),
              fmt::format("Put the address byte {} first", hex_h(scene.part.bus.address_byte())),
              {scene.to_part(message.bits)}};
}

std::optional<Slip> address_twice(const Scene& scene, const Reading& message) {
  const Bytes bytes = message.bytes_from(message.body);
  const int own = scene.part.bus.address_byte();
  if (!message.is_ours || bytes.size() < 2 || (bytes[0] != own && bytes[0] != own >> 1)) {
    return std::nullopt;
  }
  // Both are commands too, but then no sound command follows.
  const Reading rest = scene.read_alone(message.from(message.body + 8));
  if (!rest.data || !has_sound_commands(rest) || !scene.starts_at_first_digit(rest)) return {};
  return Slip{Proof::Plain,
              fmt::format("{} has the address twice, and the second, {}, was taken as a command",
                          message.name(), hex_h(bytes[0])),
              "Leave that byte out",
              {rest.bits}};
}

}  // namespace

std::optional<std::string> how_address_went_wrong(const BusSpec& bus, int byte) {
  const int own = bus.address_byte();
  if (byte == own >> 1) return "is the 7-bit address sent unshifted";
  if (byte == (own << 1 & 0xff)) return fmt::format("is {} shifted once more", hex_h(own));
  if (byte == own + 1) return "asks for a read";
  return std::nullopt;
}

void add_address_rules(const Scene& scene, Rules& rules) {
  if (!scene.part.bus.address) return;
  rules.push_back({Rule::Scope::Some, address_twice});
  std::set<int> seen;
  for (const Reading& message : scene.messages) {
    if (is_foreign(message) && message.bits.size() > 8) seen.insert(message.bytes_from(0)[0]);
  }
  const auto add_wrong_addresses = [&](bool tell_tale) {
    for (const int byte : seen) {
      if (how_address_went_wrong(scene.part.bus, byte).has_value() != tell_tale) continue;
      rules.push_back(rule_with(Rule::Scope::All, wrong_address, byte));
    }
  };
  add_wrong_addresses(true);
  const auto tell_tales = std::ssize(rules);
  if (seen.size() <= kMostAddressesTried) add_wrong_addresses(false);
  // A driver that knows the address is less likely to leave it out than to use another.
  rules.insert(is_never_addressed(scene) ? rules.begin() + tell_tales : rules.end(),
               {Rule::Scope::Some, no_address});
}

}  // namespace segdrv::advice
