#include "sim/tools/hardware/send/bus_steps.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <span>

namespace segdrv {
namespace {

constexpr std::size_t kDataBits = 8;

std::size_t pulses_in_byte(const BusSpec& bus) { return kDataBits + (bus.acknowledges ? 1 : 0); }

std::uint8_t byte_seen(std::span<const BusStep> bits, std::size_t count = kDataBits) {
  int byte = 0;
  for (const BusStep& bit : bits.first(count)) byte = byte << 1 | (bit.seen ? 1 : 0);
  return static_cast<std::uint8_t>(byte);
}

bool is_bit(const BusStep& step) { return step.kind == BusStep::Kind::Bit; }

// "7c ACK", or the bits themselves where they make no byte.
std::string describe_bits(std::span<const BusStep> bits) {
  std::string digits;
  for (const BusStep& bit : bits) digits += bit.seen ? '1' : '0';
  if (bits.size() < kDataBits) return "bits " + digits;
  const char* answer = bits.size() == kDataBits ? "" : bits.back().seen ? " NACK" : " ACK";
  return fmt::format("{:02x}{}", byte_seen(bits), answer);
}

}  // namespace

std::vector<BusStep> steps_of(const BusSpec& bus, const script::BusTransfer& transfer) {
  std::vector<BusStep> steps;
  const auto add_byte = [&](int byte, bool ninth) {
    for (int bit = kDataBits - 1; bit >= 0; --bit)
      steps.push_back({.sent = (byte >> bit & 1) != 0});
    if (bus.acknowledges) steps.push_back({.sent = ninth});
  };
  const auto add_read = [&](bool is_last) {
    if (!bus.has(Pin::ReadClock)) return add_byte(0xff, is_last);
    steps.insert(steps.end(), kComs, {BusStep::Kind::Read});
  };
  for_each_step(transfer.messages, [&](MessageStep step) {
    switch (step.kind) {  // clang-format off
      case MessageStep::Kind::Begin: return steps.push_back({BusStep::Kind::Begin});
      case MessageStep::Kind::Byte: return add_byte(step.value, true);
      case MessageStep::Kind::Bit: return steps.push_back({.sent = step.value != 0});
      case MessageStep::Kind::Read: return add_read(step.value == 0);
      case MessageStep::Kind::End: return steps.push_back({BusStep::Kind::End});
    }  // clang-format on
  });
  return steps;
}

Answers answers_in(const BusSpec& bus, const script::BusTransfer& transfer,
                   std::span<const BusStep> played) {
  Answers answers;
  for_each_step(transfer.messages, [&](MessageStep step) {
    if (step.kind != MessageStep::Kind::Byte && step.kind != MessageStep::Kind::Read) {
      played = played.subspan(1);
      return;
    }
    if (played.front().kind == BusStep::Kind::Read) {
      answers.read.push_back(byte_seen(played, kComs));
      played = played.subspan(kComs);
      return;
    }
    const std::uint8_t seen = byte_seen(played);
    if (step.kind == MessageStep::Kind::Byte) {
      if (seen != step.value && !answers.garbled) answers.garbled = {step.value, seen};
      if (bus.acknowledges) answers.acks += played[kDataBits].seen ? 'N' : 'A';
    } else if (!answers.acks.ends_with('N')) {
      answers.read.push_back(seen);
    }
    played = played.subspan(pulses_in_byte(bus));
  });
  return answers;
}

std::optional<std::string> first_difference(const BusSpec& bus, const std::vector<BusStep>& board,
                                            const std::vector<BusStep>& model) {
  if (!bus.in_bytes()) {
    const auto differs =
        std::ranges::mismatch(model, board, {}, &BusStep::seen, &BusStep::seen).in1;
    if (differs == model.end()) return std::nullopt;
    const auto kind = differs->kind;
    return bus.named(fmt::format(
        "at pulse {} of {}, $DATA is {:d} on the board but {:d} in the golden model",
        std::ranges::count(model.begin(), differs, kind, &BusStep::kind) + 1,
        kind == BusStep::Kind::Read ? "$READ" : "$CLOCK", !differs->seen, differs->seen));
  }
  const std::size_t byte_bits = pulses_in_byte(bus);
  std::size_t number = 0;
  for (std::size_t first = 0; first < model.size();) {
    std::size_t count = 0;
    while (count < byte_bits && first + count < model.size() && is_bit(model[first + count])) {
      ++count;
    }
    if (count > 0) {
      ++number;
      const std::string got = describe_bits(std::span(board).subspan(first, count));
      const std::string wanted = describe_bits(std::span(model).subspan(first, count));
      if (got != wanted) {
        return fmt::format("byte {} is {} on the board but {} in the golden model", number, got,
                           wanted);
      }
    }
    first += std::max<std::size_t>(count, 1);
  }
  return std::nullopt;
}

}  // namespace segdrv
