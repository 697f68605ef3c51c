#include "sim/tools/hardware/send/bus_steps.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <span>

#include "sim/base/numbers.hpp"

namespace segdrv {
namespace {

constexpr std::size_t kDataBits = 8;

bool is_bit(const BusStep& step) { return step.kind == BusStep::Kind::Bit; }

// "7c ACK", or the bits themselves where they make no byte.
std::string describe_bits(std::span<const BusStep> bits) {
  std::string digits;
  for (const BusStep& bit : bits) digits += bit.seen ? '1' : '0';
  if (bits.size() < kDataBits) return "bits " + digits;
  const char* answer = bits.size() == kDataBits ? "" : bits.back().seen ? " NACK" : " ACK";
  return fmt::format("{:02x}{}", *parse_whole(digits.substr(0, kDataBits), 2), answer);
}

}  // namespace

std::optional<std::string> first_difference(Bus bus, const std::vector<BusStep>& board,
                                            const std::vector<BusStep>& model) {
  const std::size_t byte_bits = bus == Bus::I2c ? kDataBits + 1 : kDataBits;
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
