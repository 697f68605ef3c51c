#include "sim/bus/transfer.hpp"

#include <span>

namespace segdrv {
namespace {

template <typename Wanted>
std::vector<std::uint8_t> collect(const Transfer& transfer, std::uint8_t BusByte::*field,
                                  Wanted wanted) {
  std::vector<std::uint8_t> values;
  for (const BusMessage& message : transfer.messages) {
    for (const BusByte& byte : message.bytes) {
      if (wanted(byte)) values.push_back(byte.*field);
    }
  }
  return values;
}

}  // namespace

std::vector<std::uint8_t> Transfer::sent() const {
  return collect(*this, &BusByte::line, [](const BusByte& byte) { return byte.from_host; });
}

std::string Transfer::acks() const {
  std::string letters;
  if (bus != Bus::I2c) return letters;
  for (const BusMessage& message : messages) {
    for (const BusByte& byte : message.bytes) {
      if (byte.from_host) letters += byte.part_ack ? 'A' : 'N';
    }
  }
  return letters;
}

std::vector<std::uint8_t> Transfer::received() const {
  return collect(*this, &BusByte::part,
                 [](const BusByte& byte) { return byte.phase == golden::Phase::Read; });
}

std::vector<std::uint8_t> Transfer::bytes_of(const Effect& effect) const {
  std::vector<std::uint8_t> values;
  const std::span bytes(messages[effect.message].bytes);
  for (const BusByte& byte : bytes.subspan(effect.first, effect.count)) {
    values.push_back(byte.phase == golden::Phase::Read ? byte.part : byte.line);
  }
  return values;
}

}  // namespace segdrv
