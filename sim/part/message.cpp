#include "sim/part/message.hpp"

namespace segdrv {

void Bits::add_bit(bool bit) {
  if (size_ % 8 == 0) bytes_.push_back(0);
  if (bit) bytes_.back() |= static_cast<std::uint8_t>(0x80 >> size_ % 8);
  ++size_;
}

void Bits::add(unsigned value, int count) {
  if (count == 8 && size_ % 8 == 0) {
    bytes_.push_back(static_cast<std::uint8_t>(value));
    size_ += 8;
    return;
  }
  while (count-- > 0) add_bit((value >> count & 1) != 0);
}

void Bits::append(const Bits& more) {
  for (const std::uint8_t byte : more.whole_bytes()) add(byte);
  for (std::size_t index = more.size() / 8 * 8; index < more.size(); ++index) add_bit(more[index]);
}

void Bits::truncate(std::size_t size) {
  size_ = size;
  bytes_.resize((size + 7) / 8);
  if (size % 8 != 0) bytes_.back() &= static_cast<std::uint8_t>(0xff00 >> size % 8);
}

std::string Bits::digits(std::size_t first, std::size_t end) const {
  std::string text;
  for (; first < end; ++first) text += (*this)[first] ? '1' : '0';
  return text;
}

int Message::read_count() const {
  int count = 0;
  for (const Read& read : reads) count += read.count;
  return count;
}

Message message_to(const BusSpec& bus, const Bits& bits) {
  Message message;
  if (bus.address) message.bits.add(bus.address_byte());
  message.bits.append(bits);
  return message;
}

}  // namespace segdrv
