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
  return effect.cut_in == Use::Nothing ? "padding, dropped" : "cut short: " + describe_cut(effect);
}

/// What a line begins with where messages are not bytes. It takes a transfer's effects in order.
class BitsText {
 public:
  explicit BitsText(const BusMessage& message) : message_(&message) {}

  std::string operator()(const Effect& effect) {
    if (effect.kind == Effect::Kind::Read) return read(effect);
    // Bits with no effect of their own, such as a window's first, go with the next.
    std::string text = message_->digits(std::min(next_bit_, effect.first_bit), effect.first_bit);
    next_bit_ = effect.first_bit + effect.bits;
    const std::size_t group = effect.kind == Effect::Kind::Write ? kComs : 8;
    const std::size_t end = std::min(next_bit_, effect.first_bit + 8 * kMostBytesInALine);
    for (std::size_t first = effect.first_bit; first < end; first += group) {
      if (!text.empty()) text += ' ';
      text += message_->digits(first, std::min(first + group, end));
    }
    return end == next_bit_ ? text : fmt::format("{} ... ({} bits)", text, effect.bits);
  }

 private:
  std::string read(const Effect& effect) {
    const std::vector<BusNibble>& reads = message_->reads;
    std::string text = "read ";
    for (; next_read_ < reads.size() && reads[next_read_].after <= effect.first_bit; ++next_read_) {
      text += fmt::format("{:x}", reads[next_read_].part);
    }
    constexpr std::size_t kLongest = 2 * kMostBytesInALine;
    return text.size() > kLongest ? text.substr(0, kLongest) + " ..." : text;
  }

  const BusMessage* message_;
  std::size_t next_bit_ = 0;
  std::size_t next_read_ = 0;
};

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

std::string describe_idle(const BusSpec& bus, const BusMessage& message) {
  if (bus.in_bytes()) return "no bytes";
  return message.size() == 0 ? "no bits" : message.digits(0, message.size()) + "  no effect";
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

  BitsText bits_text(transfer.messages.front());
  for (const Effect& effect : transfer.effects) {
    add_differences_before(effect.time);
    lines.push_back((part.bus.in_bytes() ? wire_text(transfer, effect) : bits_text(effect)) + "  " +
                    meaning(part, transfer, effect));
  }
  add_differences_before(transfer.end + 1);

  switch (transfer.ending) {
    case Transfer::Ending::Complete:
      if (lines.empty()) lines.push_back(describe_idle(part.bus, transfer.messages.front()));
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

std::string spell_read(const BusSpec& bus, std::span<const std::uint8_t> values) {
  if (!bus.has(Pin::ReadClock)) return hex_bytes(values);
  std::string digits;
  for (const std::uint8_t nibble : values) digits += "0123456789abcdef"[nibble & 0xf];
  return digits;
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
