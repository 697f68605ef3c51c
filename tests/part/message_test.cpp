#include "sim/part/message.hpp"

#include <fmt/core.h>

#include "tests/support/catch.hpp"

namespace segdrv {
namespace {

std::string digits_of(const Bits& bits) { return bits.digits(0, bits.size()); }

Bits bits_from(std::string_view digits) {
  Bits bits;
  for (const char digit : digits) bits.add_bit(digit == '1');
  return bits;
}

/// "S 7c 1 r+ r- P"
std::string steps_of(const std::vector<Message>& transfer) {
  std::string text;
  for_each_step(transfer, [&text](MessageStep step) {
    using Kind = MessageStep::Kind;
    if (step.kind == Kind::Begin) text += "S ";
    if (step.kind == Kind::Byte) text += fmt::format("{:02x} ", step.value);
    if (step.kind == Kind::Bit) text += fmt::format("{} ", step.value);
    if (step.kind == Kind::Read) text += step.value != 0 ? "r+ " : "r- ";
    if (step.kind == Kind::End) text += "P";
  });
  return text;
}

TEST_CASE("bits keep the order of the wire, across the bounds of bytes") {
  Bits bits;
  bits.add(0b100, 3);
  bits.add(0x29);
  bits.add_bit(false);
  CHECK(digits_of(bits) == "100001010010");
  REQUIRE(bits.whole_bytes().size() == 1);
  CHECK(bits.whole_bytes()[0] == 0x85);
  CHECK(bits.digits(3, 11) == "00101001");

  bits.append(bits_from("1111000011"));
  CHECK(digits_of(bits) == "1000010100101111000011");
}

TEST_CASE("bits are equal whichever way they were made") {
  CHECK(Bits({0xa5, 0x0f}) == bits_from("1010010100001111"));
  CHECK_FALSE(bits_from("10") == bits_from("100"));
  for (std::size_t size = 0; size <= 16; ++size) {
    Bits bits({0xff, 0xff});
    bits.truncate(size);
    bits.add(0, 3);
    CHECK(bits == bits_from(std::string(size, '1') + "000"));
  }
}

TEST_CASE("a transfer becomes bytes where it can, and bits where it cannot") {
  CHECK(steps_of({Message{}}) == "S P");
  CHECK(steps_of({{bits_from("01111100101")}}) == "S 7c 1 0 1 P");

  Message read{Bits({0x7d})};
  read.add_read(3);
  read.bits.add_bit(false);
  CHECK(steps_of({{Bits({0x7c, 0x80})}, read}) == "S 7c 80 S 7d r+ r+ r- 0 P");
}

TEST_CASE("reads may come between any two bits") {
  Message message{bits_from("101")};
  message.add_read(1);
  message.bits.append(bits_from("0000011110000"));
  message.add_read(2);
  CHECK(message.read_count() == 3);
  CHECK(steps_of({message}) == "S 1 0 1 r- 0 0 0 0 0 f0 r+ r- P");
}

TEST_CASE("a message to a part has its address byte, where the bus has one") {
  CHECK(message_to({.address = 0x38}, Bits({0xc8})).bits == Bits({0x70, 0xc8}));
  CHECK(message_to({.framing = Framing::Select}, bits_from("100")).bits == bits_from("100"));
}

}  // namespace
}  // namespace segdrv
