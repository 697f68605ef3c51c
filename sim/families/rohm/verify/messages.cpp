#include "sim/families/rohm/verify/messages.hpp"

#include <utility>

#include "segdrv/golden/command.hpp"
#include "sim/families/rohm/verify/opcodes.hpp"

namespace segdrv::rohm {
namespace {

using golden::Command;

Message of_bytes(std::initializer_list<int> bytes) {
  Message message;
  for (const int byte : bytes) message.bits.add(byte);
  return message;
}

}  // namespace

Message RandomMessages::next() {
  Message message;
  const bool i2c = part_.bus == Bus::I2c;
  if (std::exchange(read_next_, false) || (i2c && random_.percent(part_.has_reads ? 25 : 2))) {
    message = read();
  } else if (i2c && random_.percent(12)) {
    message = for_another_device();
  } else {
    message = part_.commands == CommandSet::OneByte ? one_byte_write() : two_byte_write();
  }

  if (random_.percent(30)) add_loose_bits(message, random_.within({1, 7}));
  return message;
}

Message RandomMessages::unfinished() {
  const int i2c = part_.bus == Bus::I2c ? 1 : 0;
  const int two_byte = part_.commands == CommandSet::TwoByte ? 1 : 0;
  auto message =
      random_.weighted<Message>({{i2c, {}},
                                 {1, to_part({})},
                                 {two_byte, to_part({kTwoByteDisctl})},
                                 {1, to_part({two_byte != 0 ? kRamwr : random_.below(0x20)})},
                                 {part_.has_reads ? 2 : 0, of_bytes({kI2cAddressByte + 1})}});
  add_loose_bits(message, random_.below(8));
  return message;
}

void RandomMessages::add_loose_bits(Message& message, int count) {
  // The start of 7Ch keeps an address in suspense, and ones leave SDA to a part that is sending.
  const int telling = message.bits.empty() ? kI2cAddressByte : 0xff;
  const int bits = random_.coin() ? random_.byte() : telling;
  message.bits.add(bits >> (8 - count), count);
}

Message RandomMessages::to_part(std::initializer_list<int> bytes) const {
  Message message;
  if (part_.bus == Bus::I2c) message.bits.add(kI2cAddressByte);
  for (const int byte : bytes) message.bits.add(byte);
  return message;
}

Message RandomMessages::change() {
  const int fields = random_.byte();
  const int data = random_.byte();
  if (part_.commands == CommandSet::TwoByte) {
    const int all_pixels = random_.weighted<int>({{1, kApon}, {1, kApoff}, {2, kNoron}});
    return random_.weighted<Message>({{2, to_part({kTwoByteModeset, fields})},
                                      {2, to_part({kTwoByteDisctl, fields})},
                                      {1, to_part({all_pixels})},
                                      {1, to_part({kSwrst})},
                                      {1, to_part({kRamwr, data})}});
  }
  return random_.weighted<Message>({{2, to_part({kDisctl | (fields & 0x1f)})},
                                    {2, to_part({kModeset | (fields & 0x1f)})},
                                    {2, to_part({kIcset | (fields & kIcsetExternalClock)})},
                                    {1, to_part({kIcset | kIcsetReset})},
                                    {1, to_part({kBlkctl | (fields & 7)})},
                                    {1, to_part({kApctl | (fields & 3)})},
                                    {1, to_part({fields & 0x0f, data})}});
}

Message RandomMessages::picture() {
  const int mode = kDisplayOn | random_.below(8);
  const int control = random_.below(0x20);
  Message message =
      part_.commands == CommandSet::OneByte
          ? to_part({kCommandFollows | kDisctl | control, kCommandFollows | kModeset | mode,
                     kCommandFollows | kIcset | random_.below(2), kApctl})
          : to_part({kTwoByteDisctl, control, kTwoByteModeset, mode, kNoron, kRamwr});
  for (int left = random_.percent(40) ? (part_.addresses + 1) / 2 : 3; left > 0; --left) {
    message.bits.add(random_.byte());
  }
  return message;
}

Message RandomMessages::display_on() const {
  if (part_.commands == CommandSet::OneByte) return to_part({kModeset | kDisplayOn});
  return to_part({kTwoByteModeset, kDisplayOn});
}

std::optional<Message> RandomMessages::steady() const {
  if (part_.commands == CommandSet::TwoByte) return std::nullopt;
  return to_part({kCommandFollows | kIcset, kBlkctl});
}

Message RandomMessages::one_byte_write() {
  if (part_.has_reads && !kept_blink_ && random_.percent(20)) {
    read_next_ = true;
    const int chained = random_.percent(70) ? kCommandFollows : 0;
    return to_part({kCommandFollows | kIcset | kIcsetAddressBit5 |
                        (prefers_external_ ? kIcsetExternalClock : 0),
                    chained | ((part_.addresses + random_.below(2)) & 0x1f)});
  }
  Message message = to_part({});
  if (random_.percent(3)) return message;
  int command = 0;
  for (int left = random_.any_size(8); left > 0; --left) {
    command = one_byte_command();
    if (left > 1) message.bits.add(kCommandFollows | command);
  }
  const bool data_follows = random_.percent(60);
  message.bits.add(command | (data_follows ? 0 : kCommandFollows));
  if (data_follows) add_data(message);
  return message;
}

// The weights keep the display on and showing RAM for most of the time, so that faults show.
int RandomMessages::one_byte_command() {
  const int fields = random_.below(0x20);
  const int display = random_.percent(80) ? kDisplayOn : 0;
  const int clock = random_.percent(prefers_external_ ? 90 : 10) ? kIcsetExternalClock : 0;
  const int command = random_.weighted<int>({{25, random_.below(0x80)},
                                             {18, fields},
                                             {10, kDisctl | fields},
                                             {14, kModeset | display | (fields & ~kDisplayOn)},
                                             {14, kIcset | (fields & kIcsetAddressBit5) | clock},
                                             {1, kIcset | kIcsetReset | (fields & 7)},
                                             {5, kBlkctl | (fields & 7)},
                                             {7, kApctl},
                                             {5, kApctl | (fields & 3)}});
  return kept_blink_ ? sparing_blink(command) : command;
}

int RandomMessages::sparing_blink(int command) {
  const Command kind = golden::classify(part_, static_cast<std::uint8_t>(command));
  if (kind == Command::Blkctl) {
    return kBlkctl | *kept_blink_ | (part_.has_slow_blink ? 0 : command & 4);
  }
  if (kind != Command::Icset) return command;
  return command & ~kIcsetReset & ~(prefers_external_ ? 0 : kIcsetExternalClock);
}

Message RandomMessages::two_byte_write() {
  Message message;
  for (int left = random_.percent(10) ? 0 : random_.any_size(6); left > 0; --left) {
    add_two_byte_command(message);
  }
  if (random_.coin()) {
    message.bits.add(kRamwr);
    add_data(message);
  } else if (!message.bits.empty() && random_.percent(30)) {
    // It may leave an opcode without its parameter.
    message.bits.truncate(message.bits.size() - 8);
  }
  return message;
}

void RandomMessages::add_two_byte_command(Message& message) {
  const int one_bit = 1 << random_.below(8);
  int opcode = random_.weighted<int>({{14, kTwoByteModeset},
                                      {14, kTwoByteDisctl},
                                      {14, kTwoByteAdset},
                                      {8, kLedctl},
                                      {3, kApon},
                                      {3, kApoff},
                                      {12, kNoron},
                                      {2, kSwrst},
                                      {1, kRamwr},
                                      {20, random_.byte()}});
  if (random_.percent(10)) opcode ^= one_bit;
  message.bits.add(opcode);
  if (!golden::takes_parameter(part_, golden::classify(part_, static_cast<std::uint8_t>(opcode))))
    return;

  // Unused bits are mostly clear. When they are not, the parameter may look like an opcode.
  int parameter = random_.byte();
  if (random_.percent(60)) parameter &= opcode == kTwoByteAdset ? 0x1f : 0x0f;
  if (opcode == kTwoByteModeset && random_.percent(70)) parameter |= kDisplayOn;
  message.bits.add(parameter);
}

void RandomMessages::add_data(Message& message) {
  const int whole_ram = (part_.addresses + 1) / 2;
  const int count = random_.percent(8) ? whole_ram + random_.below(3) : random_.any_size(6) - 1;
  for (int left = count; left > 0; --left) message.bits.add(random_.byte());
}

Message RandomMessages::read() {
  const int count = random_.percent(5) ? part_.addresses / 2 + 1 : random_.any_size(4) - 1;
  Message message = of_bytes({kI2cAddressByte + 1});
  if (count > 0) message.add_read(count);
  return message;
}

Message RandomMessages::for_another_device() {
  const int wrong_bit = 2 << random_.below(7);
  const int neighbour = (kI2cAddressByte ^ wrong_bit) | (random_.percent(25) ? 1 : 0);
  const int address =
      random_.weighted<int>({{6, neighbour}, {1, 0x00}, {3, random_.byte() | 0x80}});
  Message message = of_bytes({address});
  // Its data may well be this part's address, followed by a command.
  if (random_.coin()) message.bits.add(kI2cAddressByte);
  if (random_.coin()) message.bits.add(random_.byte());
  return message;
}

}  // namespace segdrv::rohm
