#include "sim/observers/trace/describe.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <span>

#include "sim/base/text.hpp"
#include "sim/part/family.hpp"

namespace segdrv {
namespace {

// Enough for the whole RAM of the largest part, with a command in front.
constexpr std::size_t kMostBytesInALine = 20;

std::string why_ignored(const PartSpec& part, std::span<const BusByte> bytes) {
  if (!bytes.empty() && bytes[0].refused) return "ignored: the captured part refused it";
  if (bytes.empty() || bytes[0].use != Use::BusAddress) return "ignored";
  const BusByte& first = bytes[0];
  if (part.bus.is_own_address(first.line))
    return fmt::format("read, which {} does not answer", part.name);
  return fmt::format("{} another device (7-bit address {})",
                     (first.line & 1) != 0 ? "read from" : "write to", hex_h(first.line >> 1));
}

std::string meaning(const PartSpec& part, const Transfer& transfer, const Effect& effect) {
  switch (effect.kind) {
    case Effect::Kind::Command:
    case Effect::Kind::Write:
    case Effect::Kind::Read:
      return part.family->describe(part, effect);
    case Effect::Kind::Ignored:
      if (transfer.unpowered) return "ignored: the supply is off";
      return why_ignored(part, transfer.bytes_of(effect));
    case Effect::Kind::Probe:
      return "address only";
    case Effect::Kind::CutShort:
      break;
  }
  return "cut short: " + describe_cut(effect);
}

// The bytes and loose bits that a line begins with.
std::string wire_text(const Transfer& transfer, const Effect& effect) {
  const std::span bytes = transfer.bytes_of(effect);
  std::vector<std::uint8_t> shown(std::min(bytes.size(), kMostBytesInALine));
  for (std::size_t index = 0; index < shown.size(); ++index) shown[index] = bytes[index].value();
  std::string text = hex_bytes(shown);
  if (bytes.size() > kMostBytesInALine) text += fmt::format(" ... ({} bytes)", bytes.size());
  const std::string bits = transfer.messages[effect.message].digits(
      effect.first_bit + 8 * bytes.size(), effect.first_bit + effect.bits);
  if (!bits.empty()) text += fmt::format("{}bits {}", text.empty() ? "" : " ", bits);
  return text;
}

}  // namespace

std::vector<std::string> describe(const PartSpec& part, const Transfer& transfer) {
  std::vector<std::string> lines;
  auto difference = transfer.differences.begin();
  const auto add_differences_before = [&](Time time) {
    for (; difference != transfer.differences.end() && difference->byte.time < time; ++difference) {
      lines.push_back("differs: " + describe(*difference));
    }
  };

  for (const Effect& effect : transfer.effects) {
    add_differences_before(effect.time);
    lines.push_back(wire_text(transfer, effect) + "  " + meaning(part, transfer, effect));
  }
  add_differences_before(transfer.end + 1);

  switch (transfer.ending) {
    case Transfer::Ending::Complete:
      if (lines.empty()) lines.emplace_back("no bytes");
      break;
    case Transfer::Ending::Continues:
      lines.emplace_back("goes on in the next entry");
      break;
    case Transfer::Ending::Open:
      lines.emplace_back("still open when the run ended");
      break;
    case Transfer::Ending::Reset:
      lines.emplace_back("ended by power-on reset");
      break;
  }
  return lines;
}

std::string describe(const Difference& difference) {
  const BusByte& byte = difference.byte;
  if (difference.kind == Difference::Kind::ReadData) {
    return fmt::format("the captured part sent {} from address {}, the clone {}", hex_h(byte.line),
                       hex_h(difference.address), hex_h(byte.part));
  }
  return fmt::format("the captured part {} {} {}, the clone {}",
                     byte.line_ack ? "acknowledged" : "did not acknowledge",
                     difference.kind == Difference::Kind::Address ? "address byte" : "byte",
                     hex_h(byte.line),
                     byte.refused    ? "would have"
                     : byte.part_ack ? "did"
                                     : "did not");
}

std::string describe_cut(const Effect& effect) {
  const auto bits = static_cast<int>(effect.bits) - effect.lead;
  if (effect.lead == 0) return fmt::format("{} of {}", count_of(bits, "bit"), effect.name);
  if (bits == 0) return fmt::format("{} without its parameter", effect.name);
  return fmt::format("{} with {} of its parameter", effect.name, count_of(bits, "bit"));
}

std::string address_range(const PartSpec& part, int first, int count) {
  const int last = first + count - 1;
  if (count == 1) return hex_h(first);
  if (last < part.addresses) return hex_h(first) + "-" + hex_h(last);
  const int wraps = last / part.addresses;
  return fmt::format("{}-{}, wrapping {}to end at {}", hex_h(first), hex_h(part.addresses - 1),
                     wraps == 1 ? "" : fmt::format("{} times ", wraps),
                     hex_h(last % part.addresses));
}

std::string hex_h(int value) { return fmt::format("{:02X}h", value); }

}  // namespace segdrv
