#include "sim/observers/advice/slip.hpp"

#include <algorithm>

namespace segdrv::advice {
namespace {

void add_command(Reading& reading, const Effect& command, const Idiom& idiom) {
  const bool undefined = command.is(Effect::Role::Undefined);
  const Effect* last = reading.commands.empty() ? nullptr : &reading.commands.back();
  const bool repeats = last != nullptr && last->code == command.code && last->role == command.role;
  if (undefined || (idiom.is_partly_undefined && idiom.is_partly_undefined(command))) {
    ++reading.undefined;
  }
  if (undefined || repeats || (idiom.is_unusual && idiom.is_unusual(command)))
    reading.odd.push_back(command.value);
  reading.commands.push_back(command);
}

void add_effect(Reading& reading, Effect effect, std::size_t end, const Idiom& idiom) {
  effect.first_bit = end - effect.bits;
  if (effect.kind == Effect::Kind::Command) add_command(reading, effect, idiom);
  if (effect.kind != Effect::Kind::Write) return;
  if (!reading.data) {
    reading.data = effect;
    return;
  }
  reading.data->bits += effect.bits;
  reading.data->addresses += effect.addresses;
}

}  // namespace

unsigned value_at(const Bits& bits, std::size_t first, int count) {
  unsigned value = 0;
  for (; count > 0; --count) value = value << 1 | (bits[first++] ? 1U : 0U);
  return value;
}

Bits slice(const Bits& bits, std::size_t first, std::size_t end) {
  Bits part;
  for (; first < end; ++first) part.add_bit(bits[first]);
  return part;
}

Bits operator+(Bits left, const Bits& right) {
  left.append(right);
  return left;
}

std::uint8_t reversed_bits(std::uint8_t byte) {
  unsigned reversed = 0;
  for (int bit = 0; bit < 8; ++bit) reversed = reversed << 1 | (byte >> bit & 1U);
  return static_cast<std::uint8_t>(reversed);
}

std::uint8_t swapped_nibbles(std::uint8_t byte) {
  return static_cast<std::uint8_t>(byte << 4 | byte >> 4);
}

std::string Reading::name() const { return "the transfer at " + format_time(time); }

Bytes Reading::bytes_from(std::size_t first) const {
  Bytes bytes;
  for (; first + 8 <= bits.size(); first += 8) {
    bytes.push_back(static_cast<std::uint8_t>(value_at(bits, first, 8)));
  }
  return bytes;
}

Bits Reading::with_bytes(std::size_t first, Bytes bytes) const {
  return up_to(first) + Bits(std::move(bytes)) + from(bits.size() - (bits.size() - first) % 8);
}

const Effect* Reading::address_command() const {
  const auto found = std::find_if(commands.rbegin(), commands.rend(), [](const Effect& command) {
    return command.is(Effect::Role::SetAddress);
  });
  return found == commands.rend() ? nullptr : &*found;
}

Reading Scene::read(Decoder& decoder, const TimedMessage& message,
                    const std::function<void(RamWrite)>& on_write) const {
  Reading reading{message};
  const Bits& bits = message.bits;
  reading.body = part.bus.address ? std::min<std::size_t>(8, bits.size()) : 0;
  reading.before = decoder.status();
  if (message.unpowered) return reading;
  reading.is_ours =
      !part.bus.address || (reading.body == 8 && value_at(bits, 0, 8) == part.bus.address_byte());

  decoder.start();
  std::size_t end = 0;
  while (decoder.due().use != Use::Nothing && end + decoder.due().bits <= bits.size()) {
    const int count = decoder.due().bits;
    const Decoder::Meaning meaning = decoder.take(value_at(bits, end, count));
    end += count;
    if (meaning.effect != nullptr) add_effect(reading, *meaning.effect, end, idiom);
    if (on_write) std::ranges::for_each(meaning.writes, std::cref(on_write));
  }
  reading.due = decoder.due();
  const bool is_padded = !part.bus.in_bytes() && bits.size() % 8 == 0;
  reading.is_cut = (reading.due.use == Use::Command || reading.due.use == Use::Data) &&
                   !is_padded && (end < bits.size() || reading.due.lead > 0);
  decoder.stop();
  return reading;
}

Reading Scene::read_alone(const Bits& body) const {
  return read(*part.family->make_decoder(part), {0, to_part(body)});
}

int Scene::first_visible() const {
  int address = 0;
  while (address + 1 < part.addresses && visible[address] == 0) ++address;
  return address;
}

const Reading* Scene::next(const Reading& message, int step) const {
  for (auto index = &message - messages.data() + step; index >= 0 && index < std::ssize(messages);
       index += step) {
    if (messages[index].is_ours) return &messages[index];
  }
  return nullptr;
}

}  // namespace segdrv::advice
