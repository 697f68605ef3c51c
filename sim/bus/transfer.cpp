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
  if (!has_acks) return letters;
  for (const BusMessage& message : messages) {
    for (const BusByte& byte : message.bytes) {
      if (byte.from_host) letters += byte.part_ack ? 'A' : 'N';
    }
  }
  return letters;
}

std::vector<std::uint8_t> Transfer::received() const {
  auto values =
      collect(*this, &BusByte::part, [](const BusByte& byte) { return byte.use == Use::Read; });
  for (const BusMessage& message : messages) {
    for (const BusNibble& nibble : message.reads) values.push_back(nibble.part);
  }
  return values;
}

std::span<const BusByte> Transfer::bytes_of(const Effect& effect) const {
  if (effect.first_bit % 8 != 0) return {};
  return std::span(messages[effect.message].bytes).subspan(effect.first_bit / 8, effect.bits / 8);
}

std::string BusMessage::digits(std::size_t first, std::size_t end) const {
  std::string text;
  for (; first < end; ++first) {
    const std::size_t byte = first / 8;
    text += byte == bytes.size()                          ? loose_bits.at(first % 8)
            : (bytes[byte].line << first % 8 & 0x80) != 0 ? '1'
                                                          : '0';
  }
  return text;
}

}  // namespace segdrv
